namespace Srflp.Formats.Input.Tables;

/// <summary>What the numbers of a sheet that can be read in only one way say about those like 1,500.</summary>
internal sealed class DecimalEvidence
{
    public DecimalEvidence(Sheet sheet)
    {
        int points = 0;
        int commas = 0;
        double largestWhole = 0;
        for (int row = 0; row < sheet.Height; row++)
        {
            int length = sheet.RowLength(row);
            for (int column = 0; column < length; column++)
            {
                var number = sheet.NumberAt(row, column);
                if (!number.IsNumber || number.IsAmbiguous)
                    continue;
                if (number.WithComma is null)
                    points++;
                else if (number.WithPoint is null)
                    commas++;
                else
                    largestWhole = Math.Max(largestWhole, number.Roughly);
            }
        }
        CommaIsDecimal = commas == points ? null : commas > points;
        IsMixed = points > 0 && commas > 0;
        ThousandsAreGrouped = largestWhole is >= 100 and < 1000 && sheet.Separator != ',';
    }

    /// <summary>Whether most decimals have a comma, or null if nothing tells.</summary>
    public bool? CommaIsDecimal { get; }

    /// <summary>Whether some decimals have a point and others a comma.</summary>
    public bool IsMixed { get; }

    /// <summary>Whether the plain whole numbers reach the hundreds and stop short of 1000.</summary>
    public bool ThousandsAreGrouped { get; }
}
