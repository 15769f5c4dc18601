using ImsGen.ReferenceUe.Signalling;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;
using ImsGen.Sip.Transactions;

namespace ImsGen.ReferenceUe.Sms;

/// <summary>Takes short messages and status reports, and reports on each (TS 24.341 5.3.2).</summary>
internal sealed class SmsReceiver(UeOptions options, Link link)
{
    public const string FeatureTag = "+g.3gpp.smsip";

    // TS 24.011 table 8.4, and TS 23.040 9.2.3.22.
    private const byte MemoryExceeded = 22;
    private const byte InvalidInformation = 96;
    private const byte UnknownType = 97;
    private const byte MemoryExceededInTpdu = 0xD3;

    private const int MostSegmentsKept = 1024;

    private readonly List<Tpdu> segments = [];
    private string? refusedGateway;

    public bool IsFull { get; set; }

    /// <returns>The gateway that was last refused for want of memory; null if none was.</returns>
    public string? Free()
    {
        var gateway = refusedGateway;
        (IsFull, refusedGateway) = (false, null);
        return gateway;
    }

    public void Take(Incoming request)
    {
        var message = request.Message;
        link.Respond(request, 200, "OK");
        if (AnswerTo(message) is not { } answer)
        {
            return;
        }

        var asserted = message.Values("P-Asserted-Identity") is [var first, ..] ? first : null;
        var gateway = (NameAddress.TryParse(asserted, out var address) ? address : message.From!).Uri.ToString();
        refusedGateway = answer.Cause == MemoryExceeded ? gateway : refusedGateway;
        link.Send(Messenger.NewMessage(link, gateway).Add("In-Reply-To", message.CallId!).WithBody(answer));
    }

    private static RpMessage Refusal(byte reference, byte cause) =>
        new()
        {
            Type = RpType.ErrorFromUe,
            Reference = reference,
            Cause = cause,
        };

    /// <summary>TS 24.011 9.3: what has no reference gets no answer, and nor does a broken answer.</summary>
    private RpMessage? AnswerTo(SipMessage message)
    {
        if (message.Sms is not { Type: RpType.DataToUe, Tpdu: { } tpdu } sms)
        {
            return message.Body.Span switch
            {
                [(byte)RpType.DataToUe, var reference, ..] => Refusal(reference, InvalidInformation),
                [not ((byte)RpType.AckToUe or (byte)RpType.ErrorToUe), var reference, ..] => Refusal(
                    reference,
                    UnknownType
                ),
                _ => null,
            };
        }

        var report = new Tpdu { Type = TpduType.DeliverReport };
        if (IsFull && tpdu.Type == TpduType.Deliver)
        {
            return Refusal(sms.Reference, MemoryExceeded) with
            {
                Tpdu = report with { FailureCause = MemoryExceededInTpdu },
            };
        }

        Show(tpdu);
        return new()
        {
            Type = RpType.AckFromUe,
            Reference = sms.Reference,
            Tpdu = report,
        };
    }

    private void Show(Tpdu tpdu)
    {
        if ((tpdu.Segment is null ? tpdu : Joined(tpdu)) is { } whole)
        {
            var shown = whole.ToString().Select(letter => char.IsControl(letter) ? ' ' : letter);
            options.Log?.Invoke($"shows {string.Concat(shown)}");
        }
    }

    /// <summary>The whole message, once this segment has completed it.</summary>
    private Tpdu? Joined(Tpdu tpdu)
    {
        bool IsSibling(Tpdu other) =>
            other.Address == tpdu.Address && other.Segment! with { Number = tpdu.Segment!.Number } == tpdu.Segment;

        segments.RemoveAll(other => other.Address == tpdu.Address && other.Segment == tpdu.Segment);
        segments.RemoveRange(0, Math.Max(0, segments.Count - MostSegmentsKept));
        segments.Add(tpdu);
        var siblings = segments.FindAll(IsSibling);
        if (siblings.Count < tpdu.Segment!.Count)
        {
            return null;
        }

        segments.RemoveAll(IsSibling);
        var data = siblings.OrderBy(other => other.Segment!.Number).SelectMany(other => other.Data.ToArray());
        return tpdu with { Header = null, Data = data.ToArray() };
    }
}
