using Srflp.Formats.Input;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

/// <summary>Each case has the times at which one part came to the dock, the saw and the mill, in that order.</summary>
public class DateColumnTests
{
    [Theory]
    [InlineData("11/03/2026", "12/03/2026", "13/03/2026")]
    [InlineData("03/12/2026", "03/13/2026", "04/01/2026")]
    [InlineData("12-03-2026 08:00", "13-03-2026 08:00", "01-04-2026 08:00")]
    [InlineData("11.03.2026", "12.03.2026", "01.04.2026")]
    [InlineData("01/03/2026", "02/03/2026", "03/03/2026")]
    [InlineData("3/12/26 9:00 AM", "3/12/26 1:00 PM", "3/13/26 8:00 AM")]
    [InlineData("12.03.26 08:00:01", "12.03.26 08:00:02", "01.04.26 07:00:00")]
    [InlineData("9:00 AM", "12:30 PM", "1:00 PM")]
    [InlineData("8:00:00", "23:00:00", "36:00:00")]
    public void AColumnHasOneOrderOfDayAndMonth(string dock, string saw, string mill)
    {
        var file = Log(dock, saw, mill);
        Assert.Equal("dock>saw 5, saw>mill 5", file.Flows());
        file.Warns(null);
    }

    [Theory]
    [InlineData("11/03/2026", "12/03/2026", "01/04/2026", "12 March 2026")]
    [InlineData("03/11/2026", "03/12/2026", "04/01/2026", "12 March 2026")]
    [InlineData("2026-01-03", "13/03/2026", "14/03/2026", "day and month exchanged")]
    public void AnOrderInDoubtIsWarnedOf(string dock, string saw, string mill, string warning)
    {
        var file = Log(dock, saw, mill);
        Assert.Equal("dock>saw 5, saw>mill 5", file.Flows());
        file.Warns(warning);
    }

    [Fact]
    public void BothOrdersInOneColumnAreRefused() =>
        Refuses(() => Log("12/03/2026", "13/03/2026", "03/14/2026"), "cell C3", "another order", "13/03/2026");

    private static InstanceFile Log(string dock, string saw, string mill) =>
        Read(
            $"Part,Machine,Start time,Quantity\nRod,Saw,{saw},5\nRod,Mill,{mill},5\nRod,Dock,{dock},5\n",
            new() { Columns = "step=C" }
        );
}
