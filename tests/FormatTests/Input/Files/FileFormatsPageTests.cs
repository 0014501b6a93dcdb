using System.Text.RegularExpressions;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class FileFormatsPageTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "file-formats.md"))
        .ReplaceLineEndings("\n");

    [Fact]
    public void EachExampleIsReadAsItsSectionSays()
    {
        int examples = 0;
        foreach (string section in Page.Split("\n## "))
        {
            string title = section.Split('\n')[0];
            bool hasWeights = title is not ("Adjacency list" or "Petit's graphs");
            foreach (Match example in Regex.Matches(section, "```\\w+\n(.*?)```", RegexOptions.Singleline))
            {
                var file = Read(example.Groups[1].Value);
                var instance = file.Instance;
                decimal[] flows = [instance.PairFlow(0, 1), instance.PairFlow(0, 2), instance.PairFlow(1, 2)];
                Assert.Contains(title.TrimEnd('s'), file.Form, StringComparison.OrdinalIgnoreCase);
                Assert.Equal(hasWeights ? [30, 12, 20] : [1, 1, 1], flows);
                examples++;
            }
        }
        Assert.Equal(12, examples);
    }

    [Fact]
    public void SoIsEachLineOfJsonInTheTable()
    {
        var examples = Regex.Matches(Page, @"\| `([\[{].*)` \|");
        Assert.Equal(6, examples.Count);
        Assert.All(examples, example => Assert.Equal(30, Read(example.Groups[1].Value).Instance.PairFlow(0, 1)));
    }
}
