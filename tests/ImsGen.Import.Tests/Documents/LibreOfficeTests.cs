namespace ImsGen.Import.Tests.Documents;

[Trait("Category", "Slow")]
public class LibreOfficeTests
{
    [SkippableTheory]
    [InlineData("docx:MS Word 2007 XML")]
    [InlineData("doc:MS Word 97")]
    public async Task Saved_again_by_LibreOffice_the_rebuilt_files_mean_the_same(string format)
    {
        var originals = Directory.GetFiles(Needs.Shared("specs/rebuilt"));
        using var scratch = new ScratchFolder();
        var profile = $"-env:UserInstallation={new Uri(scratch.Path("profile")).AbsoluteUri}";
        await ChildProcess.Run(
            Needs.Program("soffice"),
            [profile, "--headless", "--convert-to", format, "--outdir", scratch.Path("saved"), .. originals]
        );

        Assert.Equal(7, originals.Length);
        Assert.All(originals, original =>
            Assert.Equal(
                Imported.File(original).Meaning(),
                Imported
                    .File(scratch.Path($"saved/{Path.GetFileNameWithoutExtension(original)}.{format.Split(':')[0]}"))
                    .Meaning()
            )
        );
    }

    [SkippableFact]
    public async Task Exported_as_text_the_samples_keep_their_steps_and_rows()
    {
        using var scratch = new ScratchFolder();
        var profile = $"-env:UserInstallation={new Uri(scratch.Path("profile")).AbsoluteUri}";
        await ChildProcess.Run(
            Needs.Program("soffice"),
            [profile, "--headless", "--convert-to", "txt:Text", "--outdir", scratch.Root, Samples.Part5, Samples.Part1]
        );

        static IEnumerable<string> Rows(string path) =>
            Imported
                .File(path)
                .Clauses.SelectMany(clause =>
                    clause.MainTable().Brief().Concat(clause.Contents.Items.SelectMany(table => table.Brief()))
                );
        Assert.All([Samples.Part5, Samples.Part1], original =>
            Assert.Equal(Rows(original), Rows(scratch.Path($"{Path.GetFileNameWithoutExtension(original)}.txt")))
        );
    }
}
