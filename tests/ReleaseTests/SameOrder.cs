// usage: FILE METHOD SEED ITERATIONS RULES. Prints the cost and the order of a classic file.
using System.Globalization;
using Srflp;

string[] words = File.ReadAllText(args[0]).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
double[] numbers = Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture));
int n = (int)numbers[0];
var instance = Instance.FromMatrix(numbers.AsSpan(1, n), numbers.AsSpan(1 + n));

var options = new SolveOptions
{
    Method = (Method)int.Parse(args[1]),
    Seed = long.Parse(args[2]),
    Iterations = long.Parse(args[3]),
    Constraints = args[4] == "1" ? [Constraint.At(0, 3), Constraint.DirectlyBefore(1, 2)] : [],
};
var layout = Solver.Solve(instance, options).Layout;
Console.WriteLine(FormattableString.Invariant($"{layout.Cost} {string.Join(' ', layout.Order)}"));
