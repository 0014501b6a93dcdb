using Srflp.Formats.Input.Names;

namespace Srflp.Formats.Input.Text;

/// <summary>Brings the positions and distances of a rule file or a layout file into the unit of the lengths.</summary>
internal sealed class Measure(InstanceFile flows, List<string> warnings)
{
    /// <summary>No hall is as long in any unit, and a conversion of this still fits a decimal.</summary>
    private const double Largest = 1e15;

    /// <summary>A conversion that does not come out even, as from metres to feet, keeps so many decimals.</summary>
    private const int ConvertedPlaces = 6;

    private bool hasWarnedOfRounding;

    /// <summary>The unit that the lengths are taken to have, where they state none and a position does.</summary>
    public string? AssumedUnit { get; private set; } = flows.AssumedUnit;

    public string? Unit => flows.LengthUnit ?? AssumedUnit;

    /// <summary>Whether it is a number with a unit of length, or with none.</summary>
    public static bool IsDistance(NumberText number) =>
        number.IsNumber && (number.Unit is null || Units.Millimetres(number.Unit) is not null);

    /// <summary>A distance in a rule, with either decimal mark.</summary>
    /// <param name="text">The number, of which <see cref="IsDistance"/> holds.</param>
    /// <param name="place">Where it stands.</param>
    /// <param name="usualUnit">Its unit if it has none of its own.</param>
    /// <param name="pointIsDecimal">Whether it is known that a point in it is the decimal mark.</param>
    public decimal Read(string text, string place, string? usualUnit, bool pointIsDecimal)
    {
        var number = NumberText.Parse(NameKey.Tidy(text));
        double value = number.Roughly;
        if (number.IsAmbiguous && !(pointIsDecimal && text.Contains('.')))
            value = Settle(number, text, place);
        return Convert(value, number.Unit ?? usualUnit, place);
    }

    public void Warn(string warning) => warnings.Add(warning);

    public decimal Convert(double value, string? unit, string place)
    {
        if (Math.Abs(value) >= Largest)
            throw new SrflpException($"{place}: {value} is too large for a position or a distance");
        return Convert((decimal)value, unit, place);
    }

    private decimal Convert(decimal value, string? unit, string place)
    {
        if (unit is null || unit == Unit)
            return value;
        if (Unit is null)
        {
            AssumedUnit = unit;
            warnings.Add(
                $"{place}: the lengths have no unit, so they are taken to be in {unit} too; a heading such as "
                    + $"\"Length ({unit})\" confirms it"
            );
            return value;
        }
        if (AssumedUnit is not null)
        {
            throw new SrflpException(
                $"{place}: this is in {unit} and an earlier distance is in {Unit}, but the lengths have no unit; "
                    + $"give them one, with a heading such as \"Length ({Unit})\""
            );
        }

        decimal exact = value * Millimetres(unit) / Millimetres(Unit);
        decimal rounded = Math.Round(exact, ConvertedPlaces);
        if (rounded != exact && !hasWarnedOfRounding)
        {
            warnings.Add($"{place}: {value} {unit} is rounded to {rounded} {Unit}, and others like it");
            hasWarnedOfRounding = true;
        }
        return rounded;
    }

    private static decimal Millimetres(string unit) => (decimal)Units.Millimetres(unit)!.Value;

    /// <summary>Chooses between the two readings of a number such as 1,500 or 1.500.</summary>
    private double Settle(NumberText number, string text, string place)
    {
        double withPoint = number.WithPoint!.Value;
        double withComma = number.WithComma!.Value;
        if (flows.Options.Decimal is { } mark)
            return mark == "comma" ? withComma : withPoint;
        if (text.Contains(','))
        {
            throw new SrflpException(
                $"{place}: {Phrase.Quote(text)} may be {withPoint} or {withComma}; write it as one of these, or say "
                    + "which mark is decimal with --decimal point or --decimal comma"
            );
        }
        warnings.Add($"{place}: {Phrase.Quote(text)} is read as {withPoint}; --decimal comma makes it {withComma}");
        return withPoint;
    }
}
