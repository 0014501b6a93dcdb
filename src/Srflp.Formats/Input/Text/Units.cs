namespace Srflp.Formats.Input.Text;

/// <summary>The units that may follow a number or a heading.</summary>
internal static class Units
{
    /// <summary>The usual symbol of a unit, or null if it is not known.</summary>
    public static string? Find(string text) =>
        text.ToLowerInvariant().TrimEnd('.') switch
        {
            "m" or "meter" or "meters" or "metre" or "metres" or "metros" or "metri" or "м" or "米" => "m",
            "mm" or "millimeters" or "millimetres" or "мм" => "mm",
            "cm" or "centimeters" or "centimetres" or "см" => "cm",
            "ft" or "feet" or "foot" or "'" or "′" => "ft",
            "in" or "inch" or "inches" or "\"" or "″" => "in",
            "yd" or "yards" => "yd",
            "pc" or "pcs" or "pieces" or "ea" or "unit" or "units" or "parts" or "stk" or "stück" => "pcs",
            "pallet" or "pallets" => "pallets",
            "trip" or "trips" or "load" or "loads" or "move" or "moves" => "trips",
            "kg" => "kg",
            "lb" or "lbs" => "lb",
            "t" or "tons" or "tonnes" => "t",
            "%" => "%",
            _ => null,
        };

    /// <summary>The size of a unit of length, or null for any other.</summary>
    public static double? Millimetres(string? unit) =>
        unit switch
        {
            "m" => 1000,
            "cm" => 10,
            "mm" => 1,
            "ft" => 304.8,
            "in" => 25.4,
            "yd" => 914.4,
            _ => null,
        };
}
