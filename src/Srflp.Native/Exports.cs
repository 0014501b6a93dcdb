using System.Runtime.InteropServices;
using System.Text;
using Srflp.Formats.Output.Picture;
using Srflp.Native.Structs;

namespace Srflp.Native;

/// <summary>
/// The functions of srflp.h, as gate.c calls them. Each that has a status does its work in a local function, which
/// returns the call's notes or throws. A parameter has the header's name, since errors quote it.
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
            if (Caller.ReadOptions(options).HallRuleCount != 0)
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
            if (result is null)
                throw new SrflpException("result is NULL");
            Caller.WriteResult(result, CResult.Empty);
            var layout = CallerLayout.Read(Handles.Get(instance, n), order, starts);
            Caller.WriteResult(result, CResult.Of(layout));
            CallerLayout.WritePositions(layout, order, starts: null, centers);

            var given = Caller.ReadOptions(options).ToSolveOptions(layout.Instance);
            var faults = layout.Faults(given.Constraints, given.StartLayout(layout.Instance));
            if (faults.Count == 0)
                return [];
            throw new SrflpException($"the layout cannot stand: {string.Join("; ", faults)}", Failure.Infeasible);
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
            if (result is null)
                throw new SrflpException("result is NULL");
            Caller.WriteResult(result, CResult.Empty);
            var layout = LayoutOf(instance, n, order);
            Caller.WriteResult(result, CResult.Of(layout));

            var broken = layout.Broken(CConstraint.Read(constraints, count));
            if (broken.Count == 0)
                return [];
            var descriptions = broken.Select(rule => Describe(rule, layout.Instance.Names));
            throw new SrflpException($"the order breaks: {string.Join("; ", descriptions)}", Failure.Infeasible);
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
            string document = SvgPicture.Render(CallerLayout.Read(Handles.Get(instance, n), order, starts));
            byte[] picture = Encoding.UTF8.GetBytes(document + '\0');
            if (needed is not null)
                *needed = (nuint)picture.Length;

            bool wantsSizeAlone = buffer is null && capacity == 0;
            if (wantsSizeAlone)
                return [];
            if (capacity < (nuint)picture.Length)
                throw new SrflpException($"the picture needs {picture.Length} bytes, and the buffer has {capacity}");
            picture.CopyTo(Caller.Array(buffer, picture.Length));
            return [];
        }
    }

    /// <summary>Solves, and writes the order and the result.</summary>
    private static SolveResult Run(nint instance, COptions* options, int n, int* order, CResult* result)
    {
        // Every argument is checked before the run, which may be long.
        var toSolve = Handles.Get(instance, n);
        var slots = Caller.Array(order, n);
        var given = Caller.ReadOptions(options);
        if (result is not null)
            Caller.WriteResult(result, CResult.Empty);

        using var cancellation = new Cancellation(given);
        var solveOptions = given.ToSolveOptions(toSolve) with { Progress = cancellation.Progress };
        var run = Solver.Solve(toSolve, solveOptions, cancellation.Token);

        for (int slot = 0; slot < n; slot++)
            slots[slot] = run.Layout.Order[slot];
        if (result is not null)
            Caller.WriteResult(result, CResult.Of(run));
        return run;
    }

    /// <summary>A rule by its numbers and by its names.</summary>
    private static string Describe(Constraint rule, IReadOnlyList<string> names)
    {
        // A constraints file counts slots from 1, and this interface from 0.
        string byName =
            rule.Kind == ConstraintKind.At ? $"{names[rule.Facility]} in slot {rule.Other}" : rule.Describe(names);
        return $"{rule}, which is {byName}";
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
        target[0] = Handles.Add(made);
    }

    private static Layout LayoutOf(nint instance, int n, int* order) =>
        CallerLayout.Read(Handles.Get(instance, n), order, starts: null);
}
