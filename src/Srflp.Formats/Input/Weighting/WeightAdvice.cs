using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Weighting;

/// <summary>Points a user to <c>--weights</c> where the numbers do not look like flows.</summary>
internal static class WeightAdvice
{
    public const string ForOtherMatrices =
        "--weights pattern gives each pair that has a number the flow 1, and --weights absolute takes the sizes";

    public const string ForLargeNumbers = "or give --weights pattern, where only the pairs matter";

    // With fewer facilities, flows too often obey the triangle inequality by chance.
    private const int FewestForTriangles = 5;
    private const int MostForTriangles = 40;

    /// <summary>Warns, unless the user has said what the numbers are, or has been pointed to the flag.</summary>
    public static void Warn(Draft draft, Instance instance)
    {
        if (!IsWanted(draft))
            return;
        if (AreAllNegative(instance))
            Add(draft, $"every flow is negative, which means \"keep apart\"; {ForOtherMatrices}");
        else if (draft.Form is not (ClassicReader.Form or "routings") && ObeyTriangleInequality(instance))
            WarnOfDistances(draft, "the numbers obey the triangle inequality, as distances do");
        else if (Vocabulary.SpeaksOfDistances(Path.GetFileName(draft.File)))
            WarnOfDistances(draft, "the file's name speaks of distances");
    }

    /// <summary>What to add to the refusal of an instance. The matrices of engineers often have huge entries.</summary>
    public static string For(SrflpException refusal, Draft draft)
    {
        bool areNumbersTooLarge = refusal.Failure == Failure.LimitExceeded && refusal.Message.Contains("arithmetic");
        return areNumbersTooLarge && draft.Form == MatrixMarketReader.Form ? $"; {ForLargeNumbers}" : "";
    }

    public static void WarnOfDistances(Draft draft, string evidence) =>
        Add(
            draft,
            $"{evidence}; read as flows, they bring the farthest pairs together; "
                + "--weights distances brings the nearest together"
        );

    public static void WarnOfNegatives(Draft draft, int negatives) =>
        Add(draft, $"{negatives} of the entries are negative, which means \"keep apart\"; {ForOtherMatrices}");

    private static bool IsWanted(Draft draft) =>
        draft.Options.Weights is null && !draft.Warnings.Exists(warning => warning.Contains("--weights"));

    private static void Add(Draft draft, string advice)
    {
        if (IsWanted(draft))
            draft.Warnings.Add($"{draft.File}: {advice}; --weights values says that they are flows");
    }

    private static bool AreAllNegative(Instance instance) => instance.HasNegativeFlow && !instance.HasPositiveFlow;

    /// <summary>Whether no detour among the first facilities is shorter than the direct way.</summary>
    private static bool ObeyTriangleInequality(Instance instance)
    {
        int count = Math.Min(instance.Count, MostForTriangles);
        if (count < FewestForTriangles)
            return false;
        var numbers = instance.Flows;
        long least = long.MaxValue;
        long most = 0;
        for (int a = 0; a < count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                least = Math.Min(least, numbers[a, b]);
                most = Math.Max(most, numbers[a, b]);
            }
        }

        // Numbers within a factor of two obey it whatever they are.
        if (least <= 0 || most <= 2 * least)
            return false;

        // Rounding may lengthen the direct way a little.
        long slack = most / 100;
        for (int a = 0; a < count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                for (int via = 0; via < count; via++)
                {
                    if (numbers[a, b] > numbers[a, via] + numbers[via, b] + slack)
                        return false;
                }
            }
        }
        return true;
    }
}
