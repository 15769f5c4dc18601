using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Setup;

/// <summary>A phone has its SMS service centre from its card, which a profile that names none cannot know.</summary>
internal static class ServiceCentre
{
    private static readonly Ixit Defaults = new();

    /// <summary>Null unless the UE has sent to a service centre of its own, and the profile has left that at its default.</summary>
    public static string? Advice(SipMessage message, IEnumerable<RuleResult> broken, Ixit ixit)
    {
        var isLeftOut = ixit.SmscNumber == Defaults.SmscNumber && ixit.SmscUri is null;
        var missesDefault = broken.Any(result => result.Expected == Defaults.SmscNumber);
        if (!isLeftOut || !missesDefault || message.Sms?.Destination?.Dialled is not { } number)
        {
            return null;
        }

        var uri = DialledNumber.In(message.RequestUri) == number ? "" : $", \"smscUri\": \"{message.RequestUri}\"";
        return $"The UE sent its SMS to the service centre {number}, and the profile names none.\n"
            + $"If that is the one on its card, put this under \"ixit\": \"smscNumber\": \"{number}\"{uri}";
    }
}
