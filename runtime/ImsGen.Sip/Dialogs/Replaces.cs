using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Dialogs;

/// <summary>The value of a Replaces header (RFC 3891 6.1). The to-tag is the own tag of the side that receives it.</summary>
internal sealed record Replaces(string CallId, string? ToTag, string? FromTag)
{
    public const string Header = "Replaces";

    /// <summary>For the peer of a dialog to receive.</summary>
    public static Replaces ForPeerOf(Dialog dialog) => new(dialog.CallId, dialog.RemoteTag, dialog.LocalTag);

    public static Replaces Parse(string text)
    {
        var value = HeaderValue.Parse(text);
        return new(value.Main, value["to-tag"], value["from-tag"]);
    }

    /// <summary>The one that a Refer-To asks the new INVITE to have (RFC 3261 19.1.1); null if there is none.</summary>
    public static Replaces? In(string? referTo) => HeaderIn(referTo, Header) is { } text ? Parse(text) : null;

    public static string? HeaderIn(string? referTo, string name)
    {
        var headers = NameAddress.TryParse(referTo, out var address) ? $"{address.Uri}".Split('?', 2).Skip(1) : [];
        var escaped = SipParameters.From([.. headers.SelectMany(list => list.Split('&'))])[name];
        return escaped is null ? null : Uri.UnescapeDataString(escaped);
    }

    /// <summary>Whether it names a dialog, as the side that receives it sees that.</summary>
    public bool Names(Dialog dialog) => this == new Replaces(dialog.CallId, dialog.LocalTag, dialog.RemoteTag);

    /// <summary>As the header of a URI.</summary>
    public string Escaped() => $"{Header}={Uri.EscapeDataString(ToString())}";

    public override string ToString() => $"{CallId};to-tag={ToTag};from-tag={FromTag}";
}
