using System.Reflection;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using ImsGen.Cli.Output;
using ImsGen.Spec.Model;
using ImsGen.Spec.Storage;

namespace ImsGen.Cli.Starter;

/// <summary>The files of a new test project.</summary>
internal static class StarterFiles
{
    public static string Version { get; } =
        typeof(StarterFiles)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    /// <summary>The ImsGen package of this version. Only a tool that was packed or published has it.</summary>
    public static string CarriedPackage { get; } = Path.Combine(AppContext.BaseDirectory, "ImsGen.package");

    public static string Profile => Resource("ue.json");

    public static Clause Case => ClauseJson.Read(Resource("case.json"), "case.json");

    /// <param name="feed">A folder or a URL. Null leaves it to NuGet's own settings.</param>
    /// <param name="isXunit3">Otherwise it is for xunit 2.</param>
    public static string Project(string? feed, bool isXunit3)
    {
        var versions = XElement
            .Parse(Resource("versions.xml"))
            .Descendants("PackageVersion")
            .ToDictionary(NameOf, package => package.Attribute("Version")!.Value);
        var project = XElement.Parse(Resource("Project.xml"), LoadOptions.PreserveWhitespace);
        if (isXunit3)
        {
            MoveToXunit3(project);
        }

        foreach (var package in project.Descendants("PackageReference"))
        {
            package.SetAttributeValue("Version", versions.GetValueOrDefault(NameOf(package), Version));
        }

        project.Descendants("RestoreAdditionalProjectSources").Single().Value = string.Concat(
            (feed ?? "").Select(c => "%$@;'*?".Contains(c) ? $"%{(int)c:X2}" : $"{c}")
        );
        return $"{project.ToString(SaveOptions.DisableFormatting)}\n";
    }

    /// <summary>The sample's errata for these clauses.</summary>
    public static string Errata(IReadOnlyList<Clause> clauses)
    {
        var file = JsonNode.Parse(Resource("errata.json"))!.AsObject();
        file.Remove("$schema");
        file["errata"]!
            .AsArray()
            .RemoveAll(erratum =>
                !clauses.Any(clause =>
                    (clause.Spec, clause.Number) == ((string?)erratum!["spec"], (string?)erratum["clause"])
                )
            );
        return $"{Json.Text(file)}\n";
    }

    private static void MoveToXunit3(XElement project)
    {
        var xunit = project.Descendants("PackageReference").Single(package => NameOf(package) == "xunit");
        xunit.SetAttributeValue("Include", "xunit.v3.mtp-off");
        var framework = project.Descendants("TargetFramework").Single();
        framework.AddAfterSelf("\n    ", new XElement("OutputType", "Exe"));
    }

    private static string NameOf(XElement package) => package.Attribute("Include")!.Value;

    private static string Resource(string name)
    {
        using var reader = new StreamReader(
            typeof(StarterFiles).Assembly.GetManifestResourceStream($"Starter/{name}")!
        );
        return reader.ReadToEnd();
    }
}
