// Uses every type and member of the NuGet package of 0.1.0. It is never edited.
using Srflp;

var naming = new InstanceOptions
{
    Names = ["Saw", "Lathe", "Mill"],
    Clearance = 0.5,
    Reading = FlowReading.Pairs,
};
var instance = Instance.FromMatrix([4, 3, 5], [0, 8, 5, 8, 0, 2, 5, 2, 0], naming);
Console.WriteLine($"{instance.Count} {instance.Names[2]} {instance.Reading} {instance.Notes.Count}");

Constraint[] rules =
[
    Constraint.First(0),
    Constraint.Last(1),
    Constraint.At(2, 1),
    Constraint.Before(2, 1),
    Constraint.NextTo(1, 2),
    Constraint.DirectlyBefore(0, 2),
];
List<SolveProgress> seen = [];
var options = new SolveOptions
{
    Method = Method.Exact,
    Seed = 7,
    Threads = 1,
    TimeLimit = TimeSpan.FromSeconds(60),
    Iterations = 1000,
    Target = 0,
    Start = [0, 2, 1],
    Constraints = rules,
    MemoryLimit = 100_000_000,
    Progress = seen.Add,
};
SolveResult result = Solver.Solve(instance, options, CancellationToken.None);
Layout layout = result.Layout;
Console.WriteLine($"{layout.Cost} {string.Join(' ', layout.Order)} {layout.Start(2)} {layout.Center(2)}");
Console.WriteLine($"{result.IsOptimal} {result.Stop == StopReason.Completed} {result.Method} {result.Notes.Count}");
Console.WriteLine($"{result.Iterations >= 0} {result.Elapsed >= result.TimeToBest}");
Console.WriteLine($"{seen[0].Cost} {seen[0].Improved} {seen[0].Elapsed >= seen[0].TimeToBest} {seen[0].ProofFraction}");
Console.WriteLine(string.Join(' ', instance.Evaluate([0, 1, 2]).Broken(rules)));

Flow[] flows = [new(0, 1, 8), new(from: 2, to: 0, amount: 5), new(1, 2, 2)];
var listed = Instance.FromFlows([4, 3, 5], flows);
var chains = new SolveOptions { Method = Method.Els, Starts = 2 } with { Pool = "bi2+fi3" };
Console.WriteLine($"{Solver.Solve(listed, chains).Layout.Cost} {flows[1].From} {flows[1].To} {flows[1].Amount}");

try
{
    Solver.Solve(listed, new() { Constraints = [Constraint.Before(0, 1), Constraint.Before(1, 0)] });
}
catch (SrflpException refusal)
{
    Console.WriteLine($"{refusal.Failure == Failure.Infeasible} {refusal.Conflict.Contains(Constraint.Before(0, 1))}");
}
