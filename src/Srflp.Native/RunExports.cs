using System.Runtime.InteropServices;
using Srflp.Native.Structs;

namespace Srflp.Native;

/// <summary>The functions of srflp.h for certificates, traces and the worth of moves.</summary>
internal static unsafe class RunExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_save_certificate")]
    private static Status SaveCertificate(LastCall* last, nint report, nint path)
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            Handles.GetReport(report).SaveCertificate(Caller.RequiredText(path));
            return [];
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_verify")]
    private static Status Verify(LastCall* last, nint instance, COptions* options, nint certificate, CResult* result)
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            Evaluation.Begin(result);
            var plant = Handles.Get(instance).Plant;
            var rules = Caller.ReadOptions(options).ToSolveOptions(plant.Instance);
            var proved = plant.Verify(Caller.RequiredText(certificate), rules);
            Caller.WriteResult(result, CResult.Empty.WithBound(proved.LowerBound));
            return proved.Warnings;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_trace")]
    private static Status Trace(
        LastCall* last,
        nint report,
        int capacity,
        double* seconds,
        double* costs,
        double* lowerBounds,
        int* count
    )
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            var steps = Handles.GetReport(report).Trace;
            if (capacity < 0)
                throw new SrflpException($"the capacity is {capacity}");
            Caller.Array(count, 1)[0] = steps.Count;
            foreach (var (place, step) in steps.Take(capacity).Index())
            {
                if (seconds is not null)
                    seconds[place] = step.Time.TotalSeconds;
                if (costs is not null)
                    costs[place] = Doubles.Nearest(step.Cost);
                if (lowerBounds is not null)
                    lowerBounds[place] = Doubles.NearestOrNaN(step.LowerBound);
            }
            return [];
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_move_worth")]
    private static Status MoveWorth(
        LastCall* last,
        nint report,
        int moves,
        int n,
        int* order,
        double* starts,
        double* centers,
        int* rows,
        CResult* result
    )
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            Evaluation.Begin(result);
            var whole = Handles.GetReport(report);
            Handles.RequireSize(whole.Layout.Instance, n);
            var plan = whole.MoveWorth.ElementAtOrDefault(moves);
            if (plan is { Layout: null, IsProved: true })
                throw new SrflpException($"the rules cannot hold with 'move at most {moves}'", Failure.Infeasible);
            if (plan?.Layout is not { } layout)
                throw new SrflpException($"the report has no plan for 'move at most {moves}'", Failure.NotFound);

            CallerLayout.WriteOrder(layout, order, rows);
            CallerLayout.WritePositions(layout, order, starts, centers);
            Caller.WriteResult(result, CResult.Of(layout) with { Optimal = plan.IsProved ? 1 : 0, HasPositions = 1 });
            return [];
        }
    }
}
