namespace ImsGen.Interop.Tests;

/// <summary>The UE's side of each case, written out message by message. It shares no code with ImsGen, and checks what the SS sends too.</summary>
internal static partial class SippUe
{
    public const string K = "1112131415161718191a1b1c1d1e1f20";
    public const string Op = "2122232425262728292a2b2c2d2e2f30";
    public const string Answer =
        $"[authentication username=privateuser@3gpp.org aka_K=0x{K} aka_OP=0x{Op} aka_AMF=0x3030]";

    private const string Mmtel = "+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel\"";
    private const string Contact = $"Contact: <sip:ue@[local_ip]:[local_port];transport=[transport]>;{Mmtel}";
    private const string Cell = "P-Access-Network-Info: 3GPP-NR-TDD;utran-cell-id-3gpp=0010100000100066c000";
    private const string Hop =
        "Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch];rport\nMax-Forwards: 70";
    private const string Preconditions = "Supported: 100rel, precondition";
    private const string Evs = "96 EVS/16000";
    private const string WideEvs = "br=5.9-24.4; bw=nb-swb; max-red=220";
    private const string Amr = "mode-change-capability=2; max-red=220";
    private const string Unreserved = "none none mandatory";
    private const string Reserved = "sendrecv sendrecv mandatory";
    private const string Confirm = "\na=conf:qos remote sendrecv";

    private const string From =
        "From: <sip:PublicId1@3gpp.org>;tag=sipp\nCall-ID: [call_id]\nTo: <sip:User-B@3gpp.org>";
    private const string InitialRoute = "Route: <sip:[remote_ip]:[remote_port];lr>, <sip:scscf.3gpp.org;lr>";

    private static string AllCodecs =>
        Media(
            "audio 6000 RTP/AVP",
            2000,
            "none none optional",
            (Evs, WideEvs),
            ("97 AMR-WB/16000", Amr),
            ("98 AMR/8000", Amr),
            ("99 telephone-event/16000", "0-15"),
            ("100 telephone-event/8000", "0-15")
        );

    /// <summary>For the profile. SIPp cuts a RES at a zero byte, and this RAND gives one with none.</summary>
    public static object Credentials { get; } = new
    {
        k = K,
        op = Op,
        amf = "3030",
        rand = "0102030405060708090b0c0d0e0f1011",
    };

    /// <summary>Keeps the two values of Security-Server as [$first] and [$second].</summary>
    public static (string, string)[] Mechanisms =>
        [
            ("first", "Security-Server: ([[:print:]]*q=0.9[[:print:]]*)"),
            ("second", "Security-Server: ([[:print:]]*q=0.7[[:print:]]*)"),
        ];

    public static Scenario For(string clause) =>
        clause switch
        {
            "7.13" => RtcpOff(0),
            "7.16" => Video(),
            "7.20" => Caller(),
            _ => VideoAddedAndRemoved(),
        };

    /// <summary>7.13, with this b=RR in the 183.</summary>
    public static Scenario RtcpOff(int receivers)
    {
        static string Speech(int receivers, string qos) =>
            Media("audio 6000 RTP/AVP", receivers, qos, (Evs, "br=13.2; bw=swb; max-red=220"));
        return SetUp(Sdp(1, Speech(receivers, Unreserved)), Sdp(2, Speech(0, Reserved)), "b=RR:0")
            .Receive("BYE")
            .Send(Ok());
    }

    /// <summary>Registers with AKA on one port, and subscribes to the reg event.</summary>
    public static Scenario Registration(int expires = 600000)
    {
        const string Agreement = "Require: sec-agree\nProxy-Require: sec-agree";
        const string Parties =
            "From: <sip:PublicId1@3gpp.org>;tag=sipp\nTo: <sip:PublicId1@3gpp.org>\nCall-ID: [call_id]";
        var common = $"{Hop}\n{Parties}\n{Contact}\nExpires: {expires}\n{Agreement}";
        var register =
            $"REGISTER sip:3gpp.org SIP/2.0\n{common}\nSupported: path\nSecurity-Client: ipsec-3gpp;alg=hmac-sha-1-96;spi-c=1;spi-s=2;port-c=[local_port];port-s=[local_port]";
        const string Verified = $"Security-Verify: [$first], [$second]\n{Cell}";
        return new Scenario()
            .Send(
                $"{register}\nCSeq: 1 REGISTER\nAuthorization: Digest username=\"privateuser@3gpp.org\",realm=\"3gpp.org\",uri=\"sip:3gpp.org\",nonce=\"\",response=\"\""
            )
            .Receive("401", Mechanisms)
            .Turn(Sandbox.SsPort + 2)
            .Send($"{register}\nCSeq: 2 REGISTER\n{Verified}\n{Answer}")
            .Receive("200")
            .Send(
                $"SUBSCRIBE sip:PublicId1@3gpp.org SIP/2.0\n{common}\nCSeq: 3 SUBSCRIBE\n{Verified}\nEvent: reg\nRoute: <sip:127.0.0.1:5062;lr>, <sip:scscf.3gpp.org;lr>"
            )
            .Receive("200")
            .Receive("NOTIFY", (null, "aor=.sip:PublicId1@3gpp.org"))
            .Send(Ok());
    }

    private static Scenario Video()
    {
        static string Both(string qos, string more) =>
            $"{Media("audio 6000 RTP/AVP", 2000, qos, (Evs, WideEvs))}{more}\n{Media("video 6002 RTP/AVPF", 5000, qos, ("101 H265/90000", "profile-id=1; level-id=93"))}{more}\na=acfg:1 t=1";
        return SetUp(Sdp(1, Both(Unreserved, Confirm)), Sdp(2, Both(Reserved, "")), "H265/90000")
            .Receive("BYE")
            .Send(Ok());
    }

    private static Scenario VideoAddedAndRemoved()
    {
        static string Wide(string qos) => Media("audio 6000 RTP/AVP", 2000, qos, ("97 AMR-WB/16000/1", Amr));
        var scenario = SetUp(Sdp(1, Wide(Unreserved) + Confirm), Sdp(2, Wide(Reserved)), "AMR-WB/16000");
        foreach (var (version, offered, port) in new[] { (3, "m=video [1-9]", 6002), (4, "m=video 0 RTP/AVP ", 0) })
        {
            var answer = Sdp(
                version,
                Media("audio 6000 RTP/AVP", 2000, Reserved, ("97 AMR/8000/1", Amr)),
                Media($"video {port} RTP/AVP", 2500, Reserved, ("99 H263-2000/90000", "profile=0; level=45"))
            );
            scenario.Receive("INVITE", (null, offered)).Send($"{Ok()}\n{Contact}", answer).Receive("ACK");
        }

        return scenario.Receive("BYE").Send(Ok());
    }

    /// <summary>An incoming call with preconditions, up to the ACK.</summary>
    private static Scenario SetUp(string firstAnswer, string secondAnswer, string inOffer)
    {
        return Called(inOffer)
            .Send(
                $"{ToInvite("183 Session Progress")}\n{Preconditions}\nRequire: 100rel, precondition\nRSeq: 1",
                firstAnswer
            )
            .Receive("PRACK", (null, "RAck: 1 4711 INVITE"))
            .Send(Ok())
            .Receive("UPDATE", (null, "a=curr:qos local sendrecv[[:cntrl:]]+a=curr:qos remote none"))
            .Send($"{Ok()}\n{Contact}\n{Preconditions}\nRequire: precondition", secondAnswer)
            .Send($"{ToInvite("180 Ringing")}\nRequire: 100rel\nRSeq: 2")
            .Receive("PRACK", (null, "RAck: 2 4711 INVITE"))
            .Send(Ok())
            .Send(ToInvite("200 OK"))
            .Receive("ACK");
    }

    /// <summary>7.20.</summary>
    private static Scenario Caller()
    {
        const string Offering = $"\n{Contact}\n{Preconditions}";
        const string H265 = "110 H265/90000";
        static string Speech(string qos) => Media("audio 6000 RTP/AVP", 2000, qos, (Evs, WideEvs));
        static string Picture(int port, string qos, params (string, string)[] more) =>
            Media($"video {port} RTP/AVPF", 5000, qos, [(H265, "profile-id=1; level-id=93"), .. more]);
        return new Scenario()
            .Send(Invite(1, Preconditions), Sdp(1, AllCodecs))
            .Receive("100")
            .Receive("183", (null, "a=rtpmap:96 EVS/16000"))
            .Send($"{Request("PRACK", 2)}\nRAck: 121 1 INVITE")
            .Receive("200")
            .Send($"{Request("UPDATE", 3)}{Offering}\nRequire: precondition", Sdp(2, Speech("sendrecv none mandatory")))
            .Receive("200", (null, "a=curr:qos remote sendrecv"))
            .Receive("180")
            .Send($"{Request("PRACK", 4)}\nRAck: 122 1 INVITE")
            .Receive("200")
            .Receive("200")
            .Send(Request("ACK", 1))
            .Send(
                Request("INVITE", 5) + Offering,
                Sdp(
                    3,
                    Speech(Reserved),
                    Picture(6002, "none none optional", ("111 H264/90000", "profile-level-id=42e01f"))
                )
            )
            .Receive("100")
            .Receive("183", (null, $"a=rtpmap:{H265}"))
            .Send($"{Request("PRACK", 6)}\nRAck: 121 5 INVITE")
            .Receive("200")
            .Send(
                $"{Request("UPDATE", 7)}{Offering}\nRequire: precondition",
                Sdp(4, Speech(Reserved), Picture(6002, "sendrecv none mandatory"))
            )
            .Receive("200")
            .Receive("200")
            .Send(Request("ACK", 5))
            .Send(Request("INVITE", 8) + Offering, Sdp(5, Speech(Reserved), Picture(0, Reserved)))
            .Receive("100")
            .Receive("200", (null, "m=video 0 "))
            .Send(Request("ACK", 8))
            .Send(Request("BYE", 9))
            .Receive("200");
    }

    private static string Invite(int number, string more) =>
        $"INVITE sip:User-B@3gpp.org SIP/2.0\n{Hop}\n{InitialRoute}\n{From}\nCSeq: {number} INVITE\n{Cell}\n{Contact}\n{more}\n"
        + $"Accept: application/sdp, application/3gpp-ims+xml\nAccept-Contact: *;{Mmtel}\nP-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mmtel";

    private static string Request(string method, int number, string tag = "[peer_tag_param]") =>
        $"{method} [next_url] SIP/2.0\n{Hop}\n[routes]\n{From}{tag}\nCSeq: {number} {method}\n{Cell}";

    private static string ToInvite(string status, string tag = "sipp") =>
        $"SIP/2.0 {status}\n[$vias]\n[$routes]\nFrom: [$from]\nTo: [$to];tag={tag}\nCall-ID: [call_id]\nCSeq: [$cseq]\n{Contact}\n{Cell}";

    /// <summary>Takes an INVITE, and keeps what its responses repeat.</summary>
    private static Scenario Called(string inOffer) =>
        new Scenario().Receive(
            "INVITE",
            ("vias", Scenario.Lines("Via")),
            ("routes", Scenario.Lines("Record-Route")),
            ("from", Scenario.Value("From")),
            ("to", Scenario.Value("To")),
            ("cseq", Scenario.Value("CSeq")),
            (null, inOffer)
        );

    public static string Ok() =>
        $"SIP/2.0 200 OK\n[last_Via:]\n[last_From:]\n[last_To:]\n[last_Call-ID:]\n[last_CSeq:]\n{Cell}";

    private static string Sdp(int version, params string[] media) =>
        $"v=0\no=- 7 {version} IN IP[local_ip_type] [media_ip]\ns=-\nc=IN IP[local_ip_type] [media_ip]\nb=AS:600\nt=0 0\n{string.Join('\n', media)}";

    /// <param name="line">The m= line without its formats.</param>
    /// <param name="receivers">b=RR.</param>
    /// <param name="qos">The local status, the remote status and the remote strength.</param>
    /// <param name="formats">Each as its rtpmap and its fmtp.</param>
    private static string Media(
        string line,
        int receivers,
        string qos,
        params (string Map, string Parameters)[] formats
    ) =>
        $"""
            m={line} {string.Join(' ', formats.Select(format => format.Map.Split(' ')[0]))}
            b=AS:50
            b=RS:0
            b=RR:{receivers}
            {string.Join(
                '\n',
                formats.Select(format =>
                    $"a=rtpmap:{format.Map}\na=fmtp:{format.Map.Split(' ')[0]} {format.Parameters}"
                )
            )}
            a=ptime:20
            a=maxptime:240
            a=curr:qos local {qos.Split(' ')[0]}
            a=curr:qos remote {qos.Split(' ')[1]}
            a=des:qos mandatory local sendrecv
            a=des:qos {qos.Split(' ')[2]} remote sendrecv
            """;
}
