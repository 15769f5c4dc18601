using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Rules;

// The values of emergency calls.
public sealed partial class Value
{
    /// <summary>Any SIP URI, under the display name Anonymous in either letter case (RFC 3261 8.1.1.3).</summary>
    public static Value Anonymous { get; } =
        new(
            (field, scope) =>
            {
                var header = scope.Message.Header(field.HeaderName);
                var name = NameAddress.TryParse(header, out var address) ? address.DisplayName : null;
                var anyUri = AnySipUri!.Resolve(field, scope);
                return anyUri with
                {
                    Text = "a SIP URI with the display name Anonymous",
                    Accepts = uri => anyUri.Accepts!(uri) && Comparison.SameWord("Anonymous", name ?? ""),
                    Fill = () => "sip:anonymous@anonymous.invalid",
                };
            }
        );
}
