// Reads and saves under a culture whose decimal mark is a comma. Its arguments: flows, rules, start, outputs.
using System.Globalization;
using Srflp;

var withComma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
withComma.NumberFormat.NumberDecimalSeparator = ",";
withComma.NumberFormat.NumberGroupSeparator = ".";
withComma.NumberFormat.NegativeSign = "~";
CultureInfo.CurrentCulture = withComma;

try
{
    var plant = Plant.Read(args[0], new() { Clearance = "100mm" }).WithConstraints(args[1]).WithStart(args[2]);
    bool callbackHasOwnCulture = true;
    var report = plant.Solve(new() { Progress = _ => callbackHasOwnCulture &= $"{0.5}" == "0,5" });
    foreach (string path in args[3..])
        report.Save(path, new() { Title = "South hall" });
    Console.WriteLine($"{report.Layout.Cost} {callbackHasOwnCulture}");
}
catch (SrflpException refusal)
{
    Console.WriteLine(refusal.Message);
}
