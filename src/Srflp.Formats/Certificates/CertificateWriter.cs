using System.Globalization;
using System.Numerics;
using Srflp.Proofs.Certificates;

namespace Srflp.Formats.Certificates;

/// <summary>Writes a certificate as JSON, one square a line, without ever holding the text in memory.</summary>
internal sealed class CertificateWriter
{
    private const int BufferSize = 1 << 16;

    // Enough for any 128-bit number.
    private const int UsualDigits = 48;

    private readonly TextWriter text;
    private readonly Scale units;
    private bool isFirstSquare;

    private CertificateWriter(TextWriter text, Scale units)
    {
        this.text = text;
        this.units = units;
    }

    /// <summary>The layout is written too, to show what the bound is to be compared with. No check reads it.</summary>
    public static void Write(Stream stream, Certificate certificate, Layout layout)
    {
        using var text = new StreamWriter(stream, bufferSize: BufferSize, leaveOpen: true);
        var writer = new CertificateWriter(text, certificate.ScaleOn(layout.Instance));
        writer.Write(
            """{"format":""",
            certificate is { Prices: null, Row: null } ? CertificateFormat.Plain : CertificateFormat.WithParts
        );
        text.Write($",\"version\":\"{Words.Version}\"");
        writer.Write(""","clearance":""", layout.Instance.Clearance);
        writer.Write(""","cost":""", layout.Cost);
        writer.WriteFacilities(""","order":""", layout.Order);
        if (certificate.Prices is { } prices)
            writer.WritePrices(prices, layout.Instance);
        text.Write(certificate.Row is null ? ",\n\"proof\":" : ",\n\"under_rules\":");
        writer.WriteNode(certificate.Proof);
        text.Write("}\n");
    }

    private void WritePrices(FacingPrices prices, Instance instance)
    {
        Write(",\n\"facing\":{\"scale\":", prices.Scale * CertificateFormat.UnitsPerFlow(instance));
        text.Write(""","prices":""");
        foreach (var (facility, price) in prices.Scaled.Index())
            Write(facility == 0 ? "[" : ",", price);
        text.Write("]}");
    }

    private void WriteNode(CertificateNode node)
    {
        if (node is CertificateSplit split)
            WriteSplit(split);
        else
            WriteLeaf((CertificateLeaf)node);
    }

    private void WriteSplit(CertificateSplit split)
    {
        WriteFacilities("""{"split":""", split.Triple);
        text.Write(""","cases":[""");
        foreach (var (index, node) in split.Cases.Index())
        {
            text.Write(index == 0 ? "\n" : ",\n");
            WriteNode(node);
        }
        text.Write("]}");
    }

    private void WriteLeaf(CertificateLeaf leaf)
    {
        // Only the reader makes a weight factor, and it makes one that divides this product.
        Write("""{"scale":""", leaf.Scale * CertificateFormat.UnitsPerCost(units) / leaf.WeightFactor);
        text.Write(""","squares":[""");
        isFirstSquare = true;
        foreach (var squares in leaf.ByCentre.OfType<Squares>())
        {
            short[] everyFacility = [.. Enumerable.Range(0, squares.FacilityCount).Select(facility => (short)facility)];
            foreach (int[] coefficients in squares.Dense)
                WriteSquare<int, int>(squares.Centre, weight: 1, everyFacility, coefficients);
            WriteSquares(squares.Centre, squares.Sparse);
            WriteSquares(squares.Centre, squares.Wide);
            WriteSquares(squares.Centre, squares.Huge);
        }
        if (leaf.Conditions.Count > 0)
            text.Write("""],"conditions":[""");
        foreach (var (index, condition) in leaf.Conditions.Index())
        {
            text.Write(index == 0 ? "\n" : ",\n");
            WriteCondition(condition, leaf.WeightFactor);
        }
        text.Write("]}");
    }

    private void WriteCondition(Condition condition, BigInteger weightFactor)
    {
        text.Write($"{{\"amount\":\"{CertificateFormat.Word(condition.Amount)}\"");
        text.Write($",\"part\":\"{CertificateFormat.Word(condition.Part)}\"");
        WriteFacilities(""","pair":""", [condition.Left, condition.Right]);
        Write(""","weight":""", condition.Weight * CertificateFormat.UnitsPer(condition.Amount, units) / weightFactor);
        text.Write('}');
    }

    private void WriteSquares<TWeight, TCoefficient>(int centre, SquareList<TWeight, TCoefficient>? list)
        where TWeight : IBinaryInteger<TWeight>
        where TCoefficient : IBinaryInteger<TCoefficient>
    {
        for (int square = 0; square < list?.Count; square++)
            WriteSquare(centre, list.Weight(square), list.Facilities(square), list.Coefficients(square));
    }

    private void WriteSquare<TWeight, TCoefficient>(
        int centre,
        TWeight weight,
        ReadOnlySpan<short> facilities,
        ReadOnlySpan<TCoefficient> coefficients
    )
        where TWeight : IBinaryInteger<TWeight>
        where TCoefficient : IBinaryInteger<TCoefficient>
    {
        text.Write(isFirstSquare ? "\n" : ",\n");
        isFirstSquare = false;
        Write("""{"center":""", centre + 1);
        Write(""","weight":""", weight);
        text.Write(""","terms":[""");
        string opening = "[";
        for (int term = 0; term < facilities.Length; term++)
        {
            if (TCoefficient.IsZero(coefficients[term]))
                continue;
            Write(opening, facilities[term] + 1);
            Write(",", coefficients[term]);
            text.Write(']');
            opening = ",[";
        }
        text.Write("]}");
    }

    private void WriteFacilities(string before, IReadOnlyList<int> facilities)
    {
        text.Write(before);
        foreach (var (index, facility) in facilities.Index())
            Write(index == 0 ? "[" : ",", facility + 1);
        text.Write(']');
    }

    private void Write<T>(string before, T number)
        where T : ISpanFormattable
    {
        text.Write(before);
        Span<char> digits = stackalloc char[UsualDigits];
        if (number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture))
            text.Write(digits[..length]);
        else
            text.Write(number.ToString(null, CultureInfo.InvariantCulture));
    }
}
