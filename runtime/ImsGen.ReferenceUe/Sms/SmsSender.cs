using ImsGen.ReferenceUe.Signalling;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;
using ImsGen.Sip.Transactions;

namespace ImsGen.ReferenceUe.Sms;

/// <summary>Sends one RP message at a time, and the next when the network has answered it (TS 24.341 5.3.1, TS 24.011 6.3).</summary>
internal sealed class SmsSender(UeOptions options, Link link, Func<bool> isRegistered)
{
    // TR1M of TS 24.011 10.
    private const int ReportSeconds = 40;

    /// <summary>Each message that waits, with the segments that it has left.</summary>
    private readonly Queue<(string Uri, Queue<RpMessage> Parts)> waiting = new();
    private UnderWay? current;
    private byte relayReference;
    private byte messageReference;
    private byte concatenationReference;

    /// <exception cref="SipFormatException">The text is too long, or the service centre has no valid number.</exception>
    public void Submit(Tpdu whole)
    {
        var centre = SmsAddress.Parse(options.SmscNumber);
        var context = options.SmscNumber.StartsWith('+') ? "" : $";phone-context={options.HomeDomain}";
        var parts = whole
            .Split(++concatenationReference)
            .Select(segment => new RpMessage
            {
                Type = RpType.DataFromUe,
                Destination = centre,
                Tpdu = segment,
            });
        waiting.Enqueue((options.SmscUri ?? $"tel:{options.SmscNumber}{context}", new(parts)));
    }

    /// <summary>TS 24.341 5.3.2.5.</summary>
    public void AnnounceMemory(string gateway) => waiting.Enqueue((gateway, new([new() { Type = RpType.Smma }])));

    public void Advance()
    {
        if (current is not null || !isRegistered() || !waiting.TryPeek(out var next))
        {
            return;
        }

        var sms = Numbered(next.Parts.Dequeue());
        var request = Messenger.NewMessage(link, next.Uri).WithBody(sms);
        var transfer = new UnderWay(
            request.CallId!,
            sms.Reference,
            link.After(ReportSeconds, () => End("no report came"))
        );
        current = transfer;
        link.Send(request, response =>
        {
            if (current == transfer && response is null or { StatusCode: >= 300 })
            {
                End(response is null ? "no response came" : $"the response was {SipSyntax.Excerpt(response.Label)}");
            }
        });
    }

    /// <summary>TS 24.341 5.3.1.2: a report must be in reply to what was submitted.</summary>
    public void TakeReport(Incoming request)
    {
        var (repliedTo, report) = (request.Message.Values("In-Reply-To"), request.Message.Sms!);
        if (repliedTo.Count > 0 && !repliedTo.Contains(current?.CallId))
        {
            link.Respond(request, 488, "Not Acceptable Here");
            return;
        }

        link.Respond(request, 200, "OK");
        if (report.Reference == current?.Reference)
        {
            End(report.IsError ? $"the network gave cause {SipSyntax.Digits(report.Cause)}" : null);
        }
    }

    private RpMessage Numbered(RpMessage sms) =>
        sms with
        {
            Reference = ++relayReference,
            Tpdu = sms.Tpdu is { } tpdu ? tpdu with { Reference = ++messageReference } : null,
        };

    /// <summary>After a failure, the rest of a long message is of no use.</summary>
    private void End(string? failure)
    {
        current?.Timer.Dispose();
        current = null;
        if (failure is not null)
        {
            options.Log?.Invoke($"SMS not sent: {failure}");
        }

        if (failure is not null || waiting.Peek().Parts.Count == 0)
        {
            waiting.Dequeue();
        }
    }

    private sealed record UnderWay(string CallId, byte Reference, IDisposable Timer);
}
