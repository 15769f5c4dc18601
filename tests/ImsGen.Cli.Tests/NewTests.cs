using System.Xml.Linq;

namespace ImsGen.Cli.Tests;

public sealed class NewTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_starter_passes_with_its_own_errata_and_profile()
    {
        Assert.Equal(0, (await Imsgen.Run("new", folder.Root)).ExitCode);

        Assert.Empty(
            (await Imsgen.Json("check", folder.Path("spec"), "--errata", folder.Path("errata.json")))["diagnostics"]
                .AsArray()
        );
        (
            await Imsgen.Verdicts(
                "run",
                folder.Path("spec"),
                "--errata",
                folder.Path("errata.json"),
                "--ue",
                folder.Path("ue.json")
            )
        ).AllPass("7.13");
    }

    [Fact]
    public async Task Given_specs_are_stored_as_import_stores_them()
    {
        var finished = await Imsgen.Run("new", folder.Root, Samples.Part1, Samples.Part5, "--errata", Samples.Errata);

        Assert.True(finished.ExitCode == 0, finished.ToString());
        Assert.Equal(Files(Samples.Spec), Files(folder.Path("spec")));
        Assert.Equal(File.ReadAllText(Samples.Errata), File.ReadAllText(folder.Path("errata.json")));
    }

    [Fact]
    public async Task Files_that_are_there_are_kept()
    {
        folder.Write("ue.json", "mine");
        folder.Write(".gitignore", "mine");
        folder.Write("errata.json", File.ReadAllText(Samples.Errata));
        folder.Write("spec/a.json", File.ReadAllText(Path.Combine(Samples.Spec, "34.229-5-7.16.json")));
        var before = Files(folder.Root);

        Assert.Equal(0, (await Imsgen.Run("new", folder.Root)).ExitCode);

        Assert.EndsWith(".csproj", Assert.Single(Files(folder.Root).Except(before)).Name, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mine.csproj", "has a project already")]
    [InlineData("spec", "is a file")]
    [InlineData("errata.json", "Leave out --errata", "--errata", "other.json")]
    [InlineData("notes.txt", "missing.docx", "missing.docx")]
    [InlineData("notes.txt", "no such folder", "--source", "missing-feed")]
    public async Task A_refusal_writes_nothing(string there, string cause, params string[] arguments)
    {
        folder.Write(there, "mine");

        var finished = await Imsgen.Run(["new", folder.Root, .. arguments]);

        Assert.True(
            finished.ExitCode == 2 && finished.Error.Contains(cause, StringComparison.Ordinal),
            finished.ToString()
        );
        Assert.Equal([(there, "mine")], Files(folder.Root));
    }

    [Fact]
    public async Task A_feed_stays_one_path_whatever_its_name_holds()
    {
        var feed = Directory.CreateDirectory(folder.Path("a;b & $(c) 100%")).FullName;

        await Imsgen.Run("new", folder.Path("phone"), "--source", feed);

        Assert.Equal(
            folder.Path("a%3Bb & %24(c) 100%25"),
            XElement
                .Load(folder.Path("phone/phone.Tests.csproj"))
                .Descendants("RestoreAdditionalProjectSources")
                .Single()
                .Value
        );
    }

    [Theory]
    [InlineData("xunit", null)]
    [InlineData("xunit.v3.mtp-off", "Exe", "--xunit", "3")]
    public async Task The_project_references_one_version_of_xunit(
        string package,
        string? outputType,
        params string[] arguments
    )
    {
        await Imsgen.Run(["new", folder.Path("phone"), .. arguments]);

        var project = XElement.Load(folder.Path("phone/phone.Tests.csproj"));
        Assert.Equal(
            ["ImsGen", "Microsoft.NET.Test.Sdk", package, "xunit.runner.visualstudio"],
            project.Descendants("PackageReference").Select(reference => reference.Attribute("Include").Value)
        );
        Assert.Equal(outputType, project.Descendants("OutputType").SingleOrDefault()?.Value);
    }

    private static List<(string Name, string Text)> Files(string root) =>
        [
            .. Directory
                .GetFiles(root, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path => (Path.GetRelativePath(root, path), File.ReadAllText(path))),
        ];
}
