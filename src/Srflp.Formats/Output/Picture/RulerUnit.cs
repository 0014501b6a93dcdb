namespace Srflp.Formats.Output.Picture;

/// <summary>The unit of a ruler: that of the lengths, but metres for millimetres and centimetres.</summary>
/// <param name="Name">The unit, if the lengths have one.</param>
/// <param name="Shift">By how many places the decimal point of a length moves to the left.</param>
internal readonly record struct RulerUnit(string? Name, int Shift)
{
    public static RulerUnit Of(HallPlan hall)
    {
        var metres = hall.Unit switch
        {
            "mm" => new RulerUnit("m", Shift: 3),
            "cm" => new RulerUnit("m", Shift: 2),
            _ => new RulerUnit(hall.Unit, Shift: 0),
        };
        bool fillsAMetre = metres.Convert(hall.Extent.To) >= 1;
        return fillsAMetre ? metres : new RulerUnit(hall.Unit, Shift: 0);
    }

    public decimal Convert(decimal length) => length / (decimal)Math.Pow(10, Shift);
}
