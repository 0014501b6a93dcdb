using System.Runtime.InteropServices;
using Srflp.Native.Structs;

namespace Srflp.Native;

/// <summary>
/// The functions of srflp.h, as gate.c calls them, but for those of <see cref="FileExports"/> and
/// <see cref="RunExports"/>. Each that has a status does its work in a local function, which returns the call's
/// notes or throws. A parameter has the header's name, since errors quote it.
/// </summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_start")]
    private static void Start()
    {
        // Being called is what starts the runtime.
        try
        {
            Handles.ReserveRoom();
        }
        catch (OutOfMemoryException)
        {
            // The room only saves time.
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_free")]
    private static void Free(nint instance) => Handles.Free(instance);

    [UnmanagedCallersOnly(EntryPoint = "managed_from_matrix")]
    private static Status FromMatrix(
        LastCall* last,
        int n,
        double* lengths,
        double* flows,
        CInstanceOptions* options,
        nint* instance
    )
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            // Before n * n is worked out, which could overflow.
            CheckCount(n);
            var givenLengths = Caller.Array(lengths, n);
            var givenFlows = Caller.Array(flows, n * n);
            var made = Instance.FromMatrix(givenLengths, givenFlows, CInstanceOptions.Read(options, n));
            HandOver(made, instance);
            return made.Notes;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_from_sparse")]
    private static Status FromSparse(
        LastCall* last,
        int n,
        double* lengths,
        int count,
        int* rows,
        int* columns,
        double* flows,
        CInstanceOptions* options,
        nint* instance
    )
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            InstanceBuilder.RequireRoom(n, count);
            var builder = new InstanceBuilder(n);
            var givenLengths = Caller.Array(lengths, n);
            for (int facility = 0; facility < n; facility++)
                builder.SetLength(facility, givenLengths[facility]);

            var from = Caller.Array(rows, count);
            var to = Caller.Array(columns, count);
            var amounts = Caller.Array(flows, count);
            for (int cell = 0; cell < count; cell++)
                builder.AddFlow(from[cell], to[cell], amounts[cell]);

            var made = builder.Build(CInstanceOptions.Read(options, n));
            HandOver(made, instance);
            return made.Notes;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_solve")]
    private static Status Solve(LastCall* last, nint instance, COptions* options, int n, int* order, CResult* result)
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            if (Caller.ReadOptions(options).HallRuleCount != 0 || Handles.Get(instance, n).HasPositions)
                throw new SrflpException("an order cannot tell of gaps: rules in metres need srflp_solve_positions");
            return Run(instance, options, n, order, result).Notes;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_solve_positions")]
    private static Status SolvePositions(
        LastCall* last,
        nint instance,
        COptions* options,
        int n,
        int* order,
        double* starts,
        double* centers,
        CResult* result
    )
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            if (starts is null)
                throw new SrflpException("starts is NULL");
            var run = Run(instance, options, n, order, result);
            CallerLayout.WritePositions(run.Layout, order, starts, centers);
            return run.Notes;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_evaluate_positions")]
    private static Status EvaluatePositions(
        LastCall* last,
        nint instance,
        COptions* options,
        int n,
        int* order,
        double* starts,
        double* centers,
        CResult* result
    )
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            Evaluation.Begin(result);
            var plant = Handles.Get(instance, n);
            var given = Caller.ReadOptions(options);
            var layout = CallerLayout.Read(plant.Instance, order, starts, given.Rows);
            var report = plant.Evaluate(layout, given.ToSolveOptions(plant.Instance));
            CallerLayout.WritePositions(layout, order, starts: null, centers);
            return Evaluation.Finish(plant, report, result, given.Report);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_evaluate")]
    private static Status Evaluate(
        LastCall* last,
        nint instance,
        int n,
        int* order,
        int count,
        CConstraint* constraints,
        CResult* result
    )
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            Evaluation.Begin(result);
            var plant = Handles.Get(instance, n);
            var rules = new SolveOptions { Constraints = CConstraint.Read(constraints, count) };
            var report = plant.Evaluate(LayoutOf(instance, n, order), rules);
            return Evaluation.Finish(plant, report, result, handle: null);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_positions")]
    private static Status Positions(LastCall* last, nint instance, int n, int* order, double* starts, double* centers)
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            CallerLayout.WritePositions(LayoutOf(instance, n, order), order, starts, centers);
            return [];
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_svg")]
    private static Status Svg(
        LastCall* last,
        nint instance,
        int n,
        int* order,
        double* starts,
        byte* buffer,
        nuint capacity,
        nuint* needed
    )
    {
        return LastCall.Guard(last, Call);

        IReadOnlyList<string> Call()
        {
            var layout = CallerLayout.Read(Handles.Get(instance, n).Instance, order, starts);
            Caller.WritePicture(Report.SvgOf(layout), buffer, capacity, needed);
            return [];
        }
    }

    /// <summary>Solves, and writes the order, the result and the report.</summary>
    private static (Layout Layout, string[] Notes) Run(
        nint instance,
        COptions* options,
        int n,
        int* order,
        CResult* result
    )
    {
        // Every argument is checked before the run, which may be long.
        var plant = Handles.Get(instance, n);
        _ = Caller.Array(order, n);
        var given = Caller.ReadOptions(options);
        if (result is not null)
            Caller.WriteResult(result, CResult.Empty);

        using var cancellation = new Cancellation(given);
        var solveOptions = given.ToSolveOptions(plant.Instance) with { Progress = cancellation.Progress };
        CallerLayout.RequireRows(plant.HasTwoRows || solveOptions.Floor.HasTwoRows, given.Rows);
        var report = given.WithExtras(plant).Solve(solveOptions, cancellation.Token);

        CallerLayout.WriteOrder(report.Layout, order, given.Rows);
        if (result is not null)
            Caller.WriteResult(result, CResult.Of(report));
        if (given.Report is not null)
            *given.Report = Handles.Add(report);
        return (report.Layout, Evaluation.NotesOf(report, plant));
    }

    private static void CheckCount(int n)
    {
        if (n < 1)
            throw new SrflpException($"a matrix has 1 to 10,000 facilities, and n is {n}");
        InstanceBuilder.RequireRoomForMatrix(n);
    }

    private static void HandOver(Instance made, nint* instance)
    {
        var target = Caller.Array(instance, 1);
        target[0] = Handles.Add(new Plant(made));
    }

    private static Layout LayoutOf(nint instance, int n, int* order) =>
        CallerLayout.Read(Handles.Get(instance, n).Instance, order, starts: null);
}
