using Srflp.Formats;
using Srflp.Formats.Output;

namespace Srflp.Tests;

public class CsvTests
{
    public static TheoryData<string> Names => ["=1+1", "Saw;=1+1;", "Saw,@A1", "a; \"+b", "-x,-y;-z", "it's; 'fine'"];

    [Theory]
    [MemberData(nameof(Names))]
    public void NoNameBecomesAFormulaUnderEitherSeparator(string name)
    {
        foreach (string cell in ResultCsv.Cell(name).Split(',', ';'))
            Assert.DoesNotMatch("^[ \"]*[=+@-]", cell);
        Assert.Equal(name, FormulaGuard.Remove(FormulaGuard.Add(name)));
    }
}
