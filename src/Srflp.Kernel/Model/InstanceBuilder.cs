using System.Globalization;
using System.Runtime.CompilerServices;

namespace Srflp;

/// <summary>Collects lengths and flows one at a time, and scales them to whole numbers. Builds once.</summary>
internal sealed class InstanceBuilder
{
    // Half of the 16-bit range, so that two directions still add up in it.
    private const int NarrowLimit = 16383;

    private readonly double[] lengths;

    // Small whole numbers as they are, until the first other value; from then on the bits of doubles.
    private FlowMatrix cells;
    private int flowPlaces;
    private bool hasUnderflow;

    /// <summary>Every length starts as 1 and every flow as 0.</summary>
    public InstanceBuilder(int count)
    {
        if (count < 1)
            throw new SrflpException("an instance needs at least one facility");
        if (count > Instance.MaxCount)
            throw new SrflpException($"{count} facilities are more than the limit of 10,000", Failure.LimitExceeded);
        lengths = new double[count];
        Array.Fill(lengths, 1);
        cells = new FlowMatrix(count, isWide: false);
    }

    public int Count => lengths.Length;

    /// <summary>The size of the largest flow, or 0 while all are small whole numbers.</summary>
    public double LargestFlow { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FlowAt(int from, int to) =>
        cells.IsWide ? BitConverter.Int64BitsToDouble(cells[from, to]) : cells[from, to];

    public void SetLength(int facility, double length)
    {
        if (!(length > 0))
            throw new SrflpException($"a length must be positive, and the one at index {facility} is {length}");
        lengths[facility] = Checked(length);
    }

    /// <summary>Sets one cell of the matrix. The diagonal is ignored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetFlow(int from, int to, long flow)
    {
        CheckRange(from, to);
        if (cells.IsWide || flow is > NarrowLimit or < -NarrowLimit)
            SetFlow(from, to, (double)flow);
        else if (from != to)
            cells[from, to] = flow;
    }

    /// <inheritdoc cref="SetFlow(int, int, long)"/>
    public void SetFlow(int from, int to, double flow)
    {
        CheckRange(from, to);
        if (from == to && !double.IsNaN(flow))
            return;
        var digits = Digits.Of(Checked(flow));
        hasUnderflow |= digits.Mantissa == 0 && flow != 0;
        if (!cells.IsWide && digits.Places == 0 && Math.Abs(digits.Mantissa) <= NarrowLimit)
        {
            cells[from, to] = digits.Mantissa;
            return;
        }
        if (!cells.IsWide)
            Widen();
        flowPlaces = Math.Max(flowPlaces, digits.Places);
        LargestFlow = Math.Max(LargestFlow, Math.Abs(flow));
        cells[from, to] = BitConverter.DoubleToInt64Bits(digits.Value);
    }

    /// <summary>Adds to one cell, in decimal, so that 0.1 and 0.2 make 0.3.</summary>
    public void AddFlow(int from, int to, double flow)
    {
        CheckRange(from, to);
        double earlier = FlowAt(from, to);
        double sum = earlier == 0 ? flow : (double)(ExactDecimal.Of(earlier) + ExactDecimal.Of(Checked(flow)));
        SetFlow(from, to, sum);
    }

    public Instance Build(InstanceOptions? options = null)
    {
        options ??= new();
        string[] names = options.Names is null ? Numbers() : [.. options.Names];
        Check(names, options);

        List<string> notes = [];
        var reading = MatrixReading.Decide(this, options.Reading, names, notes, out bool symmetric);
        bool fold = reading == FlowReading.Directed || !symmetric;
        double totalFlow = TotalAbsoluteFlow(bothTriangles: fold);
        var scale = Scale.Choose(lengths, Checked(options.Clearance), flowPlaces, totalFlow, notes);
        if (hasUnderflow)
            notes.Add($"flows below 1e-{Digits.MaxPlaces} are rounded to 0");
        if (cells.IsWide)
            ToUnits(scale.FlowPlaces, notes);

        var directed = reading == FlowReading.Directed ? cells.Copy(cells.IsWide) : null;
        if (fold)
            MatrixReading.Fold(cells);
        long clearance = Digits.Of(options.Clearance).InUnits(scale.LengthPlaces);
        long[] widths = Array.ConvertAll(lengths, length => Digits.Of(length).InUnits(scale.LengthPlaces) + clearance);
        return new Instance(new Problem(widths, cells), directed, scale, clearance, names, notes);
    }

    private static double Checked(double value)
    {
        if (!double.IsFinite(value))
            throw new SrflpException($"{value} is not a finite number");
        if (Math.Abs(value) >= Digits.Limit)
            throw new SrflpException(
                $"{value} is too large for exact arithmetic: use a larger unit",
                Failure.LimitExceeded
            );
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckRange(int from, int to)
    {
        if ((uint)from >= Count || (uint)to >= Count)
            Refuse(from, to, Count);

        static void Refuse(int from, int to, int count) =>
            throw new SrflpException(
                $"the flow from {from} to {to} is out of range: facilities run from 0 to {count - 1}"
            );
    }

    private void Check(string[] names, InstanceOptions options)
    {
        int given = names.Count(name => name is not null);
        if (names.Length != Count || given != Count)
            throw new SrflpException($"{Count} facilities need {Count} names, and {given} were given");
        if (!(options.Clearance >= 0))
            throw new SrflpException($"the clearance must be 0 or more, and is {options.Clearance}");
        if (!Enum.IsDefined(options.Reading))
            throw new SrflpException($"{options.Reading} is not a way to read flows");
    }

    private string[] Numbers()
    {
        string[] names = new string[Count];
        for (int a = 0; a < Count; a++)
            names[a] = (a + 1).ToString(CultureInfo.InvariantCulture);
        return names;
    }

    private void Widen()
    {
        var wide = new FlowMatrix(Count, isWide: true);
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < Count; b++)
            {
                double flow = cells[a, b];
                wide[a, b] = BitConverter.DoubleToInt64Bits(flow);
                LargestFlow = Math.Max(LargestFlow, Math.Abs(flow));
            }
        }
        cells = wide;
    }

    /// <summary>The sum of the flows' sizes, each pair once.</summary>
    private double TotalAbsoluteFlow(bool bothTriangles)
    {
        double total = 0;
        for (int a = 0; a < Count; a++)
        {
            for (int b = bothTriangles ? 0 : a; b < Count; b++)
                total += Math.Abs(FlowAt(a, b));
        }
        return total;
    }

    /// <summary>Turns each cell from the bits of a double into a whole number of units of <c>10^-places</c>.</summary>
    private void ToUnits(int places, List<string> notes)
    {
        long largest = 0;
        long lost = 0;
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < Count; b++)
            {
                var digits = Digits.Of(FlowAt(a, b));
                long units = digits.InUnits(places);
                cells[a, b] = units;
                if (units == 0 && digits.Mantissa != 0)
                    lost++;
                largest = Math.Max(largest, Math.Abs(units));
            }
        }
        if (lost > 0)
            notes.Add($"that rounding makes {lost} of the flow matrix's cells 0");
        if (largest <= NarrowLimit)
            cells = cells.Copy(isWide: false);
    }
}
