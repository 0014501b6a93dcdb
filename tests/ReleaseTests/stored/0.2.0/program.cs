// Uses the types and members that were new in the NuGet package of 0.2.0. It is never edited.
using Srflp;

string folder = Directory.CreateTempSubdirectory().FullName;
string Write(string name, string text)
{
    string path = Path.Combine(folder, name);
    File.WriteAllText(path, text);
    return path;
}

string moves = Write("moves.csv", "From,To,Trips\nSaw,Lathe,8\nMill,Saw,5\nLathe,Mill,2\n");
var reading = new PlantOptions
{
    Lengths = Write("lengths.csv", "Machine,Length (m)\nSaw,4\nLathe,3\nMill,5\n"),
    Columns = "amount=Trips",
    DecimalMark = "point",
};
var plant = Plant
    .Read(moves, reading)
    .WithConstraints(Write("rules.txt", "hall 16 m\nkeep 3 m to 4 m free\nLathe starts at 0 m\n"))
    .WithStart(Write("today.csv", "Machine,Start (m)\nLathe,0\nMill,4\nSaw,12\n"));
Report report = plant.Solve(new SolveOptions { Method = Method.Exact, Gap = 0 });
Console.WriteLine($"{plant.Instance.Count} {plant.Warnings.Count} {report.Warnings.Count} {report.Faults.Count}");
Console.WriteLine($"{report.Before!.Cost} {report.Layout.Cost} {report.Layout.HasPositions}");
Console.WriteLine($"{report.Result!.LowerBound} {report.Result.Gap} {report.ToSvg().Contains("Lathe")}");

string table = Path.Combine(folder, "plan.csv");
report.Save(table, new ReportOptions { Title = "South hall", DecimalComma = true });
Console.WriteLine($"{plant.EvaluateFile(table).Layout.Cost} {plant.Evaluate(report.Layout).Layout.Cost}");
Directory.Delete(folder, recursive: true);

var instance = Instance.FromMatrix([4, 3, 5], [0, 8, 5, 8, 0, 2, 5, 2, 0]);
Constraint[] rules =
[
    Constraint.Hall(16),
    Constraint.KeepFree(3, 4),
    Constraint.StartsAt(1, 0),
    Constraint.Stays(1),
    Constraint.Between(2, 4, 16),
    Constraint.AtLeastApart(0, 2, 2),
    Constraint.AtMostApart(0, 2, 9),
    Constraint.Together(0, 2),
    Constraint.MoveAtMost(2),
];
var today = instance.EvaluatePositions([12, 0, 4]);
var plan = new Plant(instance).Solve(new SolveOptions { Constraints = rules, StartPositions = [12, 0, 4] }).Layout;
Console.WriteLine($"{plan.Cost} {plan.Broken(rules, today).Count} {plan.Faults(rules, today).Count}");
Console.WriteLine(Solver.Solve(instance, new SolveOptions { Method = Method.Multilevel, Iterations = 1 }).Method);
