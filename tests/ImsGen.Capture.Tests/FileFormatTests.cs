using System.IO.Compression;
using System.Net;
using CsCheck;
using ImsGen.Capture.Calls;
using ImsGen.Runtime;
using ImsGen.Runtime.Results;
using static ImsGen.Capture.Tests.Captures;
using static ImsGen.Capture.Tests.Wire;

namespace ImsGen.Capture.Tests;

public class FileFormatTests
{
    private static readonly string[] Sent = [Request("INVITE", body: "v=0\r\n"), Request("CANCEL")];
    private static readonly byte[][] Packets = [.. Sent.Select(text => OverUdp(text))];

    public static TheoryData<string> Formats =>
        [
            "pcap",
            "big-endian pcap",
            "nanosecond pcap",
            "big-endian nanosecond pcap",
            "pcapng",
            "big-endian pcapng",
            "gzipped pcapng",
        ];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_format_gives_the_same_messages_addresses_and_times(string format)
    {
        var capture = ReadFile(In(format));

        Assert.Equal(Sent, capture.Texts());
        Assert.Equal(
            [(1, Start), (2, Start.AddSeconds(1.25))],
            capture.Messages.Select(message => (message.Frame, message.Time))
        );
        Assert.All(capture.Messages, message =>
            Assert.Equal(
                (IPEndPoint.Parse("192.0.2.7:5070"), IPEndPoint.Parse("192.0.2.1:5060"), false),
                (message.From, message.To, message.OverTcp)
            )
        );
        Assert.Equal("CANCEL", capture.Messages[1].Message.Method);
        Assert.Equal(Start.AddSeconds(1.25), capture.End);
        Assert.Empty(capture.Warnings);
    }

    [SkippableTheory]
    [MemberData(nameof(Formats))]
    [Trait("Category", "Slow")]
    public async Task Tshark_reads_the_test_files_alike(string format)
    {
        using var scratch = new ScratchFolder();
        await File.WriteAllBytesAsync(scratch.Path("a"), In(format));
        Assert.Equal(
            [
                ["INVITE", "0.000000000"],
                ["CANCEL", "1.250000000"],
            ],
            await Tshark.Fields(scratch.Path("a"), "sip", "sip.Method", "frame.time_relative")
        );
    }

    [Fact]
    public void Sections_of_one_pcapng_may_differ_in_byte_order() =>
        Assert.Equal(Sent, ReadFile([.. Pcapng(Packets[..1]), .. Pcapng(Packets[1..], bigEndian: true)]).Texts());

    [Theory]
    [InlineData("pcap")]
    [InlineData("pcapng")]
    public void A_file_cut_anywhere_in_its_last_record_gives_the_rest_and_a_warning(string format)
    {
        var file = In(format);
        for (var cut = 1; cut < Packets[1].Length + 16; cut++)
        {
            var capture = ReadFile(file[..^cut]);
            Assert.Equal(Sent[..1], capture.Texts());
            Assert.Equal(["The file is truncated after frame 1, and was read only that far."], capture.Warnings);
        }
    }

    [Fact]
    public void An_impossible_length_ends_the_reading_with_a_warning() =>
        Assert.Equal(
            ["The file is damaged (a record has an impossible length) after frame 2, and was read only that far."],
            ReadFile([.. Pcap(Packets), .. Enumerable.Repeat((byte)0xFF, 40)]).Warnings
        );

    [Theory]
    [InlineData("", "trace.pcap: the file is empty.")]
    [InlineData(
        "INVITE sip:bob@example.org SIP/2.0",
        "trace.pcap: this is not a pcap or pcapng file. If Wireshark opens it, save it from there as pcapng."
    )]
    [InlineData("\n\r\r\n", "trace.pcap: the capture holds no packets. The file is truncated before its first frame.")]
    public void What_is_no_capture_is_named(string content, string message) =>
        Assert.Equal(message, Assert.Throws<SetupException>(() => ReadFile(Ascii(content))).Message);

    [Fact]
    public void A_missing_file_and_a_folder_are_named()
    {
        using var scratch = new ScratchFolder();
        Assert.EndsWith(
            "a.pcap: there is no such file.",
            Assert.Throws<SetupException>(() => CaptureReader.Read(scratch.Path("a.pcap"))).Message
        );
        Assert.EndsWith(
            ": this is a folder, not a file.",
            Assert.Throws<SetupException>(() => CaptureReader.Read(scratch.Root)).Message
        );
    }

    [Fact]
    public void Damage_anywhere_gives_a_call_or_one_clear_error()
    {
        byte[][] packets =
        [
            .. Packets,
            OverTcp(0, "", Syn),
            OverTcp(1, Sent[0]),
            .. Fragments("2001:db8::7", "2001:db8::1", Esp, NullEsp(Udp, Datagram(Ascii(Sent[0])))),
            .. Fragments(
                "10.0.0.1",
                "10.0.0.2",
                Udp,
                Tunnel(Ip(Ue, Network, Esp, NullEsp(Tcp, TcpSegment(5, Data, Ascii(Sent[1]), 6301))), extended: true)
            ),
        ];
        var files = Gen.OneOf<byte[]>(
            Pcapng(packets),
            Pcap(packets.Select(packet => (byte[])[.. new byte[12], 0x81, 0, 0, 1, 8, 0, .. packet]), linkType: 1),
            In("gzipped pcapng")
        );
        var read = 0;
        foreach (
            var (original, changes) in Gen.Select(files, Gen.Select(Gen.Int[0, 1 << 20], Gen.Byte).Array[1, 30])
                .Take(5_000)
        )
        {
            var file = original.ToArray();
            Array.ForEach(changes, change => file[change.Item1 % file.Length] = change.Item2);
            var fault = Record.Exception(() => CallPicker.Pick(ReadFile(file), new(Side.Ue, "INVITE", Ue)));
            Assert.True(fault is null or SetupException, fault?.ToString());
            read += fault is null ? 1 : 0;
        }

        Assert.InRange(read, 500, 4_900);
    }

    private static byte[] In(string format)
    {
        var bigEndian = format.StartsWith("big", StringComparison.Ordinal);
        var file = format.EndsWith("ng", StringComparison.Ordinal)
            ? Pcapng(Packets, bigEndian)
            : Pcap(Packets, RawIp, bigEndian, format.Contains("nano"));
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest))
        {
            gzip.Write(file);
        }

        return format.StartsWith("gzip", StringComparison.Ordinal) ? zipped.ToArray() : file;
    }
}
