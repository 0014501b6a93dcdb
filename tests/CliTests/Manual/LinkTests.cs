namespace Srflp.Tests;

/// <summary>Follows the links between the files of the repository. Nothing is fetched from the network.</summary>
public class LinkTests
{
    [Fact]
    public void EveryLinkOfTheRepositoryLeadsSomewhere()
    {
        string listing = Cli.Shell(Repository.Root, "git ls-files -z '*.md'").Expect().Output;
        string[] pages = listing.Split('\0', StringSplitOptions.RemoveEmptyEntries);
        Assert.Contains("README.md", pages);
        string[] dead =
        [
            .. from page in pages from link in DeadLinks(Path.Combine(Repository.Root, page)) select $"{page}: {link}",
        ];
        Assert.True(dead.Length == 0, $"these links lead nowhere:\n{string.Join('\n', dead)}");
    }

    [Fact]
    public void MissingFilesAndAnchorsAreFound()
    {
        using var folder = new ScratchFolder();
        folder.Write("other page.md", "# There");
        string page = folder.Write(
            "page.md",
            """
            # Here
            [a](#here) [b](other%20page.md#there) [c](https://example.org/#x) `[d](code.md)`
            [e](#there) [f](other%20page.md#here) ![g](lost.svg "A title")

            [h]: lost.md
            """
        );
        Assert.Equal(["#there", "other%20page.md#here", "lost.svg", "lost.md"], DeadLinks(page));
    }

    [Theory]
    [InlineData("## Today's layout", "todays-layout")]
    [InlineData("## 2. What `--start` does?", "2-what---start-does")]
    [InlineData("# Größe & [limits](limits.md) of n_max", "größe--limits-of-n_max")]
    [InlineData("# Size\n## Size\n### Size", "size size-1 size-2")]
    [InlineData("# Shell\n```sh\n# a comment\n```", "shell")]
    public void AnchorsAreThoseOfGitHub(string text, string anchors) =>
        Assert.Equal(anchors.Split(' '), new MarkdownPage(text).Anchors());

    private static IEnumerable<string> DeadLinks(string page) =>
        MarkdownPage.Read(page).LocalLinks().Where(link => !LeadsSomewhere(page, link));

    private static bool LeadsSomewhere(string page, string link)
    {
        string[] parts = [.. link.Split('#', 2).Select(Uri.UnescapeDataString)];
        string file = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        if (!Path.Exists(file))
            return false;
        bool namesHeading = parts.Length == 2 && Path.GetExtension(file) == ".md";
        return !namesHeading || MarkdownPage.Read(file).Anchors().Contains(parts[1]);
    }
}
