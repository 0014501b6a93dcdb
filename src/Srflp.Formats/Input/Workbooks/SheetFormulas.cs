using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>What a workbook stores as the result of a formula.</summary>
internal enum FormulaResult
{
    Missing,

    /// <summary>A 0 or an empty text, which is also what programs store that cannot calculate.</summary>
    Zero,

    /// <summary>A 0 that a spreadsheet program has shown, and so most likely calculated.</summary>
    ShownZero,
    Value,
}

/// <summary>
/// Tells the formulas of a sheet that were never calculated. A program that cannot calculate stores 0 for each, and
/// asks for a calculation when the file is opened. But some that can calculate ask for that too, so a 0 is only refused
/// where no formula has another value. LibreOffice may keep such zeros and drop the request, so where all are 0 they
/// are in doubt even without it.
/// </summary>
internal sealed class SheetFormulas
{
    // An array formula has many cells.
    private readonly List<(Area Area, string Text)> missing = [];
    private readonly List<(Area Area, string Text)> zeros = [];
    private readonly List<Area> allZeros = [];

    /// <summary>Whether the sheet itself asks to be calculated when it is opened.</summary>
    public bool AwaitCalculation { get; set; }

    public bool HaveValues { get; private set; }

    public bool HaveOtherValuesThanZero { get; private set; }

    public bool Exist => HaveValues || missing.Count + zeros.Count > 0;

    public void Add(Area area, string text, FormulaResult result)
    {
        HaveOtherValuesThanZero |= result == FormulaResult.Value;
        if (result is FormulaResult.Zero or FormulaResult.ShownZero)
            allZeros.Add(area);
        if (result is FormulaResult.Value or FormulaResult.ShownZero)
            HaveValues = true;
        else
            (result == FormulaResult.Zero ? zeros : missing).Add((area, text));
    }

    public void DoubtAllZeros(SheetBuilder cells) =>
        cells.DoubtfulZeros.UnionWith(allZeros.Select(zero => (zero.Top, zero.Left)));

    /// <summary>Marks the cells that were not calculated, and those of which that cannot be told.</summary>
    public void Settle(SheetBuilder cells, bool workbookAwaitsCalculation, bool workbookHasValues)
    {
        if (AwaitCalculation || workbookAwaitsCalculation)
        {
            // A sheet that asks for itself may have been added to a workbook that was calculated before.
            bool mayBeCalculated = AwaitCalculation ? HaveValues : workbookHasValues;
            if (mayBeCalculated)
                cells.DoubtfulZeros.UnionWith(zeros.Select(zero => (zero.Area.Top, zero.Area.Left)));
            else
                missing.AddRange(zeros);
        }
        foreach (var (area, text) in missing)
            cells.Fill(area, new Cell($"={text}", CellKind.Uncalculated));
    }
}
