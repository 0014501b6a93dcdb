// Lays out five machines, with the saw at the left end: dotnet run --project examples/dotnet
using Srflp;

string[] names = ["Saw", "Lathe", "Mill", "Drill", "Paint"];
double[] lengths = [4, 3, 5, 2, 6];
Flow[] flows =
[
    new(0, 1, 8),
    new(0, 2, 5),
    new(1, 2, 2),
    new(1, 3, 6),
    new(1, 4, 1),
    new(2, 3, 4),
    new(2, 4, 3),
    new(3, 4, 9),
];

var instance = Instance.FromFlows(lengths, flows, new() { Names = names });
var result = Solver.Solve(instance, new() { Constraints = [Constraint.First(0)] });

var row = result.Layout.Order.Select(facility => names[facility]);
Console.WriteLine(
    $"cost {result.Layout.Cost} ({(result.IsOptimal ? "optimal" : "feasible")}): {string.Join(' ', row)}"
);
