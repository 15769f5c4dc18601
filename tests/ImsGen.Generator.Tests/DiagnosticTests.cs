using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace ImsGen.Generator.Tests;

public class DiagnosticTests
{
    private static readonly JsonFile Errata = JsonFile.Load(Samples.Errata);
    private static readonly JsonFile Case = JsonFile.Sample("7.13");

    [Fact]
    public void The_sample_with_its_errata_compiles_with_no_diagnostic() =>
        Assert.Empty(Build.Of([Errata, .. Directory.GetFiles(Samples.Spec).Select(JsonFile.Load)]).Compiles().Reported);

    [Fact]
    public void The_sample_draws_no_warning_when_it_is_analysed_for_nulls()
    {
        var build = Build.Of([Errata, Case, JsonFile.Sample("7.20"), JsonFile.Sample("17.2")]);
        var strict = build.Output.SyntaxTrees.Select(tree =>
            tree.WithChangedText(
                SourceText.From(tree.ToString().Replace("#nullable disable warnings", "#nullable enable warnings"))
            )
        );

        (build with { Output = build.Input.AddSyntaxTrees(strict) }).Compiles();
    }

    [Fact]
    public void A_purpose_that_no_step_verifies_is_an_error_at_its_place_in_the_JSON()
    {
        var file = Case.With("\"purposes\": \"1\",", "").With("\"verdict\": \"P\",", "");

        var error = Assert.Single(Build.Of([file, Errata]).Compiles().Reported, diagnostic =>
            diagnostic.Severity == DiagnosticSeverity.Error
        );

        Assert.Equal(
            ("IMS101", "TS 34.229-5 7.13, TP 1: no step has a verdict for TP 1"),
            (error.Id, error.GetMessage(null))
        );
        Assert.Contains("\"id\": \"1\"", LineAt(error, file, 1));
    }

    [Fact]
    public void A_note_that_is_not_understood_warns_until_its_method_has_a_body()
    {
        var file = JsonFile.Load(Repository.Path("samples/lab/34.229-5-90.1.json"));

        var build = Build.Of([file]).Compiles();

        var warning = Assert.Single(build.Reported);
        Assert.Equal(("IMS010", DiagnosticSeverity.Warning), (warning.Id, warning.Severity));
        Assert.Contains("Note 1: The port is divisible by two.", warning.GetMessage(null));
        Assert.Contains("Message-body", LineAt(warning, file, 1));
        Assert.Empty(
            build.Add(File.ReadAllText(Repository.Path("samples/Sample.Tests/Case_90_1.cs"))).Compiles().Reported
        );
    }

    [Fact]
    public void Code_that_was_written_for_other_words_stops_compiling()
    {
        var file = JsonFile
            .Load(Repository.Path("samples/lab/34.229-5-90.1.json"))
            .With("divisible by two.", "divisible by two, or it is not.");

        var build = Build.Of([file], File.ReadAllText(Repository.Path("samples/Sample.Tests/Case_90_1.cs")));

        Assert.Equal(["IMS010"], build.Ids);
        Assert.Contains(build.Output.GetDiagnostics(), diagnostic => diagnostic.Id == "CS0759");
    }

    [Fact]
    public void Broken_JSON_is_an_error_and_the_other_cases_are_still_generated()
    {
        var build = Build
            .Of([JsonFile.Sample("7.17").With("\"kind\": \"testCase\",", "\"kind\" \"testCase\","), Case, Errata])
            .Compiles();

        Assert.Equal(["IMS001"], build.Ids);
        Assert.Equal(5, build.Reported[0].Location.GetLineSpan().StartLinePosition.Line);
        Assert.Contains("class Case_7_13", build.Code("34.229-5-7.13.g.cs"));
    }

    [Fact]
    public void JSON_that_is_not_ours_is_left_alone()
    {
        var build = Build.Of([
            new JsonFile("/ue.json", """{ "contact": "sip:ue@127.0.0.1" }"""),
            new JsonFile("/stylecop.json", "{"),
        ]);

        Assert.Empty(build.Reported);
        Assert.Empty(build.Result.GeneratedSources);
    }

    [Fact]
    public void A_clause_in_two_files_is_an_error() =>
        Assert.Equal(["IMS003"], Build.Of([Case, new JsonFile("/zz/copy.json", Case.Json), Errata]).Compiles().Ids);

    [Fact]
    public void A_stale_erratum_is_an_error_at_its_place_in_the_errata()
    {
        var error = Assert.Single(Build.Of([Case.With("or curr:qos", "or a=curr:qos"), Errata]).Reported);

        Assert.Equal(("IMS002", DiagnosticSeverity.Error), (error.Id, error.Severity));
        Assert.Contains("7.13-alternative", LineAt(error, Errata, 1));
    }

    [Theory]
    [InlineData("\\\" + System.Environment.NewLine + \\\"")]
    [InlineData("{0} {{ }} } { $@\\\"")]
    [InlineData("*/ </summary> <b> & ]]>")]
    [InlineData("\\\\ \\\\u0022 \\u2028 class X {} \\u0085 \\u0000 \\u202e #error")]
    public void The_specs_text_stays_text_in_code(string text)
    {
        var file = Case.With("RTCP disabled\"", $"RTCP disabled {text}\"")
            .With("SS calls the UE", $"SS calls {text} the UE")
            .With("a voice call arrives", text)
            .With("\"a=ptime:20\"", $"\"a=ptime:20\", \"a=x:{text}\", \"s={text}\"")
            .With("\"b=RS: 0\"", $"\"b=RS: 0\", \"a=y:(att-field){text}\", \"Note 9: {text}\"")
            .With("\"id\": \"11\"", $"\"id\": \"11 {text}\"");

        var build = Build.Of([file]).Compiles();

        var title = build
            .Output.GetTypeByMetadataName("ImsGen.Cases.TS34229_5.Case_7_13")
            .GetMembers("Title")
            .Single()
            .DeclaringSyntaxReferences.Single()
            .GetSyntax();
        Assert.EndsWith(
            System.Text.Json.JsonSerializer.Deserialize<string>($"\"{text}\""),
            title.DescendantTokens().Reverse().Skip(1).First().ValueText
        );
    }

    private static string LineAt(Diagnostic diagnostic, JsonFile file, int below)
    {
        Assert.Equal(file.Path, diagnostic.Location.GetLineSpan().Path);
        return file.Json.Split('\n')[diagnostic.Location.GetLineSpan().StartLinePosition.Line + below];
    }
}
