using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Volumes in pieces, and flows in loads.</summary>
public class LoadTests
{
    private const string Routes = "Part,Route\nX,P > Q\nY,Q > R\n";

    [Theory]
    [InlineData("Part,Volume,Tub,Route\nX,21,10,P > Q\nY,12,6,Q > R\n")]
    [InlineData("Part,Volume,Tub,Route\nX,2.1,0.7,P > Q\nY,0.2,0.1,Q > R\nZ,0,,P > R\n")]
    [InlineData("Part,Tub,Volume,Op 1,Op 2\nX,10,21,P,Q\nY,6,12,Q,R\n")]
    [InlineData("Part,Volume,Tub,P,Q,R\nX,21,10,1,2,\nY,12,6,,1,2\n")]
    [InlineData("From,To,Quantity,Tub\nP,Q,11,10\nQ,R,12,6\nP,Q,1,10\n")]
    [InlineData("Part,Op,Machine,Volume,Tub\nX,1,P,21,10\nX,2,Q,,\nY,1,Q,12,6\nY,2,R,12,6\n")]
    [InlineData("Part,Op,Machine,Volume,Tub\nX,1,P,21,10\nX,2,Q,21,20\nX,3,R,21,\n")]
    [InlineData(Routes + "\nPart,Demand,Tub\nX,21,10\nY,12,6\n")]
    [InlineData("Part,Volume,Route,,Part,Tub\nX,21,P > Q,,Y,6\nY,12,Q > R,,X,10\n")]
    public void EachVolumeIsDividedAndRoundedUp(string csv)
    {
        var file = Read(csv, new() { Columns = "per-load=Tub" });
        Assert.Equal("p>q 3, q>r 2", file.Flows());
        file.Warns(null);
    }

    [Theory]
    [InlineData("Part,Volume,Tub,Route\nX,21,0,P > Q\nY,12,6,Q > R\n", "cell C2")]
    [InlineData("Part,Volume,Tub,Route\nX,21,10,P > Q\nY,12,,Q > R\n", "cell C3")]
    [InlineData("Part,Volume,Tub,Route\nX,21,10,P > Q\nY,12,many,Q > R\n", "\"many\"")]
    [InlineData(Routes + "\nPart,Demand,Tub\nX,21,10\nY,12,\n", "cell A3")]
    [InlineData(Routes, "no column \"Tub\"")]
    [InlineData(Reading.Chart, "no column \"Tub\"")]
    [InlineData("2\n1 1\n0 1\n1 0\n", "no column \"Tub\"")]
    public void ASizeThatIsMissingIsRefused(string csv, string mention) =>
        Refuses(() => Read(csv, new() { Columns = "per-load=Tub" }), mention);

    [Theory]
    [InlineData("Pieces per pallet")]
    [InlineData("Pcs/bin")]
    [InlineData("Parts per container")]
    [InlineData("Pack size")]
    [InlineData("Box qty")]
    [InlineData("Lot size")]
    [InlineData("Stück je Behälter")]
    [InlineData("Piezas por caja")]
    public void AColumnThatLooksLikeItBringsItsFlag(string heading)
    {
        string beside = $"Part,Annual demand,{heading},Route\nX,21,10,P > Q\nY,12,6,Q > R\n";
        string elsewhere = $"{Routes}\nPart,Annual demand,{heading}\nX,21,10\nY,12,6\n";
        foreach (string csv in new[] { beside, elsewhere })
        {
            Read(csv).Warns($"per-load={heading}");
            Assert.Equal("p>q 21, q>r 12", Read(csv).Flows());
            Assert.Equal("p>q 3, q>r 2", Read(csv, new() { Columns = $"per-load={heading}" }).Flows());
            Assert.DoesNotContain(Read(csv, new() { Columns = "per-load=none" }).Warnings, text =>
                text.Contains("load")
            );
        }
    }

    [Theory]
    [InlineData("Part,Pallets per week,Pieces per pallet,Route\nX,21,10,P > Q\nY,12,6,Q > R\n")]
    [InlineData("Part,Volume,Cost per pallet,Route\nX,21,10,P > Q\nY,12,6,Q > R\n")]
    public void OtherColumnsBringNoWarning(string csv) => Read(csv).Warns(null);
}
