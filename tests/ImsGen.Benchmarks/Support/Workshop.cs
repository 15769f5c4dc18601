using System.Text;
using ImsGen.TestKit.Word;

namespace ImsGen.Benchmarks.Support;

/// <summary>A scratch folder, with the tool as it is published, made-up specs and test projects.</summary>
internal sealed class Workshop : IDisposable
{
    private readonly ScratchFolder folder = new();

    public Workshop() => Environment.SetEnvironmentVariable("IMSGEN_CACHE", Path("cache"));

    public Task<string> Imsgen => field ??= Publish(Repository.Root);

    public Task<string> FirstRelease => field ??= ImsgenAt("5435f0f");

    public string Path(string name) => folder.Path(name);

    public string NewPath() => Path($"{Guid.NewGuid():N}");

    /// <summary>A document in which the sample's four cases of part 5 come again and again, under new numbers.</summary>
    public string MadeUpSpec(int cases)
    {
        var parts = File.ReadAllText(Repository.Path("samples/source/sample-34.229-5.txt")).Split("\n## ");
        var text = new StringBuilder(parts[0]);
        for (var index = 0; index < cases; index++)
        {
            var model = parts[1 + (index % 4)];
            text.Append("\n## ")
                .Append(
                    model.Replace(
                        model[..model.IndexOf(' ')],
                        $"{7 + (index / 100)}.{100 + (index % 100)}",
                        StringComparison.Ordinal
                    )
                );
        }

        return SpecDocument.Write(text.ToString(), $"{NewPath()}.docx");
    }

    /// <summary>What "imsgen new" writes, restored into a package folder of its own, so that no earlier ImsGen is used.</summary>
    public async Task<string> Project(string document, string imsgen = null)
    {
        var project = NewPath();
        await Job.Output([imsgen ?? await Imsgen, "new", project, document]);
        File.WriteAllText(
            $"{project}/Directory.Build.props",
            $"<Project><PropertyGroup><RestorePackagesPath>{NewPath()}</RestorePackagesPath></PropertyGroup></Project>"
        );
        await Job.Output(["dotnet", "restore", project]);
        return project;
    }

    /// <summary>The tool as an earlier commit of this repository publishes it.</summary>
    private async Task<string> ImsgenAt(string commit)
    {
        var clone = NewPath();
        await Job.Output(["git", "clone", "--quiet", "--no-checkout", Repository.Root, clone]);
        await Job.Output(["git", "-C", clone, "checkout", "--quiet", commit]);
        return await Publish(clone);
    }

    public void Dispose() => folder.Dispose();

    private async Task<string> Publish(string checkout)
    {
        var tool = NewPath();
        await Job.Output(["dotnet", "publish", $"{checkout}/cli", "-o", tool]);
        return $"{tool}/imsgen";
    }
}
