using System.Diagnostics;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace ImsGen.Package.Tests;

public enum Tool
{
    /// <summary>What the machine that packed it gets.</summary>
    Precompiled,

    /// <summary>The package "any", which every other platform gets.</summary>
    Portable,
}

/// <summary>The committed work, packed from a clone that is then deleted, with both forms of the tool installed from that feed.</summary>
public sealed class Installation : IAsyncLifetime
{
    private readonly Dictionary<string, string> environment = new()
    {
        ["IMSGEN_UE"] = "",
        ["IMSGEN_REPORT"] = "",
        ["IMSGEN_BASELINE"] = "",
        ["DOTNET_CLI_UI_LANGUAGE"] = "en",
    };

    public static string Platform => RuntimeInformation.RuntimeIdentifier;

    public ScratchFolder Folder { get; } = new();

    /// <summary>No cache can hold this one.</summary>
    public string Version { get; } = $"0.0.0-test{Guid.NewGuid():N}";

    public string Feed => Folder.Path("feed");

    public async Task InitializeAsync()
    {
        if (!Path.Exists(Repository.Path(".git")))
        {
            return;
        }

        var clone = Folder.Path("clone");
        Succeeded(await Run(Folder.Root, "git", "clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, clone));

        // The analyzers have had their say in the checkout, and they take half of the time.
        Succeeded(await Run(clone, "dotnet", "pack", "-o", Feed, $"-p:Version={Version}", "-p:RunAnalyzers=false"));
        await FetchXunit3(clone);
        Array.ForEach(Directory.GetFiles(clone, "*", SearchOption.AllDirectories), file =>
            File.SetAttributes(file, FileAttributes.Normal)
        );
        Directory.Delete(clone, recursive: true);

        // From here on no remote feed is asked. The user's cache lends xunit, and is only read.
        environment["NUGET_FALLBACK_PACKAGES"] = Succeeded(
                await Run(Folder.Root, "dotnet", "nuget", "locals", "global-packages", "--list")
            )
            .Split(':', 2)[1]
            .Trim();
        environment["NUGET_PACKAGES"] = Folder.Path("packages");
        environment["IMSGEN_CACHE"] = Folder.Path("cache");
        Folder.Write("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");
        await Install(Tool.Precompiled, Feed);
        await Install(Tool.Portable, FeedOfAnotherPlatform());
    }

    public Task DisposeAsync()
    {
        Folder.Dispose();
        return Task.CompletedTask;
    }

    public static void NeedsGit() => Needs.That(Path.Exists(Repository.Path(".git")), "this is not a git checkout");

    public static string Succeeded(Finished finished)
    {
        Assert.True(finished.ExitCode == 0, finished.ToString());
        return finished.Output;
    }

    public static string Failed(Finished finished)
    {
        Assert.True(finished.ExitCode == 1, finished.ToString());
        return finished.Output;
    }

    public Task<Finished> Imsgen(params string[] arguments) => Imsgen(Tool.Precompiled, arguments);

    public Task<Finished> Imsgen(Tool tool, params string[] arguments) =>
        Run(Folder.Root, Folder.Path($"{tool}/imsgen"), arguments);

    public string InstalledFile(Tool tool, string name) =>
        Assert.Single(Directory.GetFiles(Folder.Path($"{tool}"), name, SearchOption.AllDirectories));

    public IEnumerable<string> Verdicts(string report) =>
        JsonNode
            .Parse(File.ReadAllText(Folder.Path($"{report}/results.json")))["cases"]
            .AsArray()
            .Select(result => $"{result["clause"]} {result["verdict"]}")
            .Order(StringComparer.Ordinal);

    public Task<Finished> Dotnet(string project, params string[] arguments) =>
        Run(Folder.Path(project), "dotnet", arguments);

    /// <summary>No project of the checkout uses it, so the user's cache may not have it yet.</summary>
    private async Task FetchXunit3(string clone)
    {
        Folder.Write(
            "clone/fetch/fetch.csproj",
            """<Project Sdk="Microsoft.NET.Sdk"><ItemGroup><PackageReference Include="xunit.v3.mtp-off" /></ItemGroup></Project>"""
        );
        Succeeded(await Run(clone, "dotnet", "restore", "fetch"));
    }

    private async Task Install(Tool tool, string feed) =>
        Succeeded(
            await Dotnet(
                "",
                "tool",
                "install",
                "ImsGen.Cli",
                "--tool-path",
                $"{tool}",
                "--add-source",
                feed,
                "--version",
                Version
            )
        );

    /// <summary>The feed as it would be had another platform packed it, so that the installer has to fall back.</summary>
    private string FeedOfAnotherPlatform()
    {
        var feed = Directory.CreateDirectory(Folder.Path("foreign-feed")).FullName;
        foreach (var name in new[] { $"ImsGen.Cli.{Version}.nupkg", $"ImsGen.Cli.any.{Version}.nupkg" })
        {
            File.Copy(Path.Combine(Feed, name), Path.Combine(feed, name));
        }

        using var pointer = ZipFile.Open(Path.Combine(feed, $"ImsGen.Cli.{Version}.nupkg"), ZipArchiveMode.Update);
        using var settings = pointer.Entries.Single(entry => entry.Name == "DotnetToolSettings.xml").Open();
        var text = new StreamReader(settings).ReadToEnd();
        settings.SetLength(0);
        using var writer = new StreamWriter(settings, leaveOpen: true);
        writer.Write(text.Replace(Platform, "freebsd-arm64", StringComparison.Ordinal));
        return feed;
    }

    private Task<Finished> Run(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        // A node that stayed behind would hold the pipes open, and files of the scratch folder.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["PWD"] = folder;
        return ChildProcess.Run(start, timeoutSeconds: 1200);
    }
}
