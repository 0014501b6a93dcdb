namespace Srflp;

/// <summary>A number as <c>Mantissa / 10^Places</c>: whole numbers exactly, others to 15 significant digits.</summary>
internal readonly record struct Digits(long Mantissa, int Places)
{
    /// <summary>From 2^53 on, a double may be a rounded whole number.</summary>
    public const double Limit = 9007199254740992;

    /// <summary>The largest power of ten that a double holds exactly.</summary>
    public const int MaxPlaces = 22;

    // The least mantissa that has 15 digits, and the most digits that one below the limit has.
    private const double LeastFullMantissa = 1e14;
    private const int MaxMantissaDigits = 16;

    private const double Log10Of2 = 0.30103;

    // csharpier-ignore
    public static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    public double Value => Mantissa / PowersOfTen[Places];

    /// <summary>The value itself, unless it is not finite or reaches <see cref="Limit"/>.</summary>
    public static double Checked(double value) => Math.Abs(value) < Limit ? value : throw Refusal(value);

    /// <summary>The digits of a value below <see cref="Limit"/>.</summary>
    public static Digits Of(double value)
    {
        long whole = (long)value;
        if (whole == value)
            return new(whole, 0);
        int places = PlacesForFullMantissa(Math.Abs(value));
        long mantissa = (long)Math.Round(value * PowersOfTen[places]);
        while (places > 0 && mantissa % 10 == 0)
        {
            mantissa /= 10;
            places--;
        }
        return new(mantissa, places);
    }

    /// <summary>The exact decimal <c>units / 10^places</c>, without trailing zeros.</summary>
    public static decimal ToDecimal(Int128 units, int places)
    {
        while (places > 0 && units % 10 == 0)
        {
            units /= 10;
            places--;
        }
        var size = (UInt128)Int128.Abs(units);
        int low = (int)(uint)size;
        int middle = (int)(uint)(size >> 32);
        int high = (int)(uint)(size >> 64);
        return new decimal(low, middle, high, isNegative: units < 0, (byte)places);
    }

    /// <summary>The value in units of <c>10^-places</c>, halves rounded away from zero.</summary>
    public long InUnits(int places)
    {
        if (Mantissa == 0)
            return 0;
        if (places >= Places)
            return Mantissa * (long)PowersOfTen[places - Places];
        int droppedPlaces = Places - places;
        if (droppedPlaces > MaxMantissaDigits)
            return 0;
        long unit = (long)PowersOfTen[droppedPlaces];
        long half = Math.Sign(Mantissa) * (unit / 2);
        return (Mantissa + half) / unit;
    }

    private static SrflpException Refusal(double value) =>
        double.IsFinite(value)
            ? new($"{value} is too large for exact arithmetic: use a larger unit", Failure.LimitExceeded)
            : new($"{value} is not a finite number");

    // The binary exponent gives a guess that is never too high, and the loop adds the last few places.
    private static int PlacesForFullMantissa(double size)
    {
        const int SafePlacesAtOne = 12;
        int decimalExponent = (int)(Math.ILogB(size) * Log10Of2);
        int places = Math.Clamp(SafePlacesAtOne - decimalExponent, 0, MaxPlaces);
        while (places < MaxPlaces && size * PowersOfTen[places] < LeastFullMantissa)
            places++;
        return places;
    }
}
