using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Collects the sheets of a workbook. What their formulas are worth is known only once all are read.</summary>
internal sealed class WorkbookBuilder(string file, List<string> warnings)
{
    private readonly List<SheetBuilder> sheets = [];

    public string File => file;

    public List<string> Warnings => warnings;

    public CellPool Pool { get; } = new(file);

    /// <summary>Whether the workbook asks to be calculated when it is opened.</summary>
    public bool AwaitsCalculation { get; set; }

    public bool IsCalculatedByHand { get; set; }

    public SheetBuilder AddSheet(string name, bool isHidden)
    {
        sheets.Add(new(file, name, isHidden, Pool));
        return sheets[^1];
    }

    public List<Sheet> Build()
    {
        if (IsCalculatedByHand && sheets.Exists(sheet => sheet.Formulas.Exist))
        {
            warnings.Add(
                $"{file} is set to manual calculation, so the values of its formulas may be out of date; "
                    + "have it recalculated, and save it"
            );
        }
        bool hasValues = sheets.Exists(sheet => sheet.Formulas.HaveValues);
        bool areAllZero = !sheets.Exists(sheet => sheet.Formulas.HaveOtherValuesThanZero);
        foreach (var sheet in sheets)
        {
            sheet.Formulas.Settle(sheet, AwaitsCalculation, hasValues);
            if (areAllZero)
                sheet.Formulas.DoubtAllZeros(sheet);
        }
        return sheets.ConvertAll(sheet => sheet.Build(warnings));
    }
}
