using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Proofs.Hall;

/// <summary>
/// A dynamic program over all orders and positions, in whole numbers. It builds layouts from the left, one facility a
/// layer, and drops a prefix only if it breaks a rule, cannot beat a known cost, or is no better than another prefix
/// in the same state.
/// </summary>
/// <typeparam name="TState">What prefixes must have in common to be rivals: at least their facilities.</typeparam>
internal abstract class PrefixProof<TState> : IHallProof
    where TState : struct
{
    // Memory, with what the collector needs besides.
    private const int BytesPerState = 300;
    private const int BytesPerPrefix = 300;

    private readonly ProofLimits limits;
    private Dictionary<TState, Prefixes> nextLayer = [];
    private double bytes;

    protected PrefixProof(HallProblem hall, long twiceCostToBeat, ProofLimits limits)
    {
        this.limits = limits;
        Hall = hall;
        TwiceCostToBeat = twiceCostToBeat;
        Rules = new SetRules(hall);
        Work = new WorkCounter(() => limits.MayGoOn() && Work!.Spent <= limits.Work);
    }

    public long TwiceBound { get; private set; } = long.MinValue;

    public Spot[]? Best { get; private set; }

    public bool HasTable { get; private set; }

    protected HallProblem Hall { get; }

    protected long TwiceCostToBeat { get; }

    protected SetRules Rules { get; }

    /// <summary>Counts in the units of a table's entry.</summary>
    protected WorkCounter Work { get; }

    /// <summary>How many items a table of completions would have, or null if it would give no bound.</summary>
    protected abstract int? TableCount { get; }

    public ProofEnd Run()
    {
        try
        {
            return RunLayers();
        }
        catch (OutOfMemoryException)
        {
            // The system has a limit that could not be seen beforehand.
            return ProofEnd.OutOfMemory;
        }
        finally
        {
            nextLayer = [];
            limits.Work -= Work.Spent;
        }
    }

    /// <summary>False if the work was stopped.</summary>
    protected abstract bool FillTable();

    /// <summary>The state and the zone of the prefix without facilities.</summary>
    protected abstract (TState State, Zone Zone) Beginning();

    /// <summary>Puts each facility that may come next behind each prefix, and keeps what comes of it.</summary>
    protected abstract void Expand(TState state, Prefixes prefixes);

    /// <summary>The cheapest layout that takes these steps.</summary>
    protected abstract Spot[] AtBestPositions(Step[] steps);

    /// <summary>The prefixes of a state in the next layer.</summary>
    protected Prefixes RivalsIn(TState state, long cut, ulong awaited)
    {
        if (nextLayer.TryGetValue(state, out var rivals))
            return rivals;
        rivals = new Prefixes(cut, awaited);
        nextLayer[state] = rivals;
        bytes += BytesPerState;
        return rivals;
    }

    /// <summary>Adds a prefix to its rivals, and counts the memory and the work.</summary>
    protected void Keep<TDominance>(in Prefix prefix, Prefixes rivals, TDominance dominance)
        where TDominance : IDominance
    {
        int size = prefix.Zone.Size;
        int countBefore = rivals.All.Length;
        rivals.Add(prefix, dominance);
        bytes += (rivals.All.Length - countBefore) * (BytesPerPrefix + Zone.Bytes(size));
        Work.Spend(dominance.Work(size, countBefore));
    }

    private static Step[] StepsOf(Prefix prefix)
    {
        Stack<Step> steps = [];
        for (Step? step = prefix.Last; step is not null; step = step.Before)
            steps.Push(step);
        return [.. steps];
    }

    private ProofEnd RunLayers()
    {
        if (TableCount is { } tableCount && IsTableWorthwhile(tableCount))
        {
            if (!FillTable())
                return WhyStopped();
            HasTable = true;
            bytes = Completions.TableBytes(tableCount);
        }

        var (firstState, firstZone) = Beginning();
        nextLayer[firstState] = Prefixes.OfNoFacility(firstZone);
        double tableBytes = bytes;
        for (int slot = 0; slot < Hall.Count && nextLayer.Count > 0; slot++)
        {
            var layer = nextLayer;
            nextLayer = [];
            double bytesBefore = bytes;
            foreach (var (state, prefixes) in layer)
            {
                if (!Work.Spend(Hall.Count))
                    return WhyStopped();
                if (bytes > limits.MemoryFor(bytes))
                    return ProofEnd.OutOfMemory;
                Expand(state, prefixes);
            }

            // A layer that was cut short proves nothing.
            if (Work.Stopped)
                return WhyStopped();
            bytes = tableBytes + (bytes - bytesBefore);
            TwiceBound = Math.Max(TwiceBound, Cheapest()?.TwiceBound ?? TwiceCostToBeat);
            limits.Report((slot + 1.0) / Hall.Count);
        }
        Best = Cheapest() is { } best ? AtBestPositions(StepsOf(best)) : null;
        return ProofEnd.Proved;
    }

    // A small budget leaves so few sets that a table of all of them would be the larger part of the work.
    private bool IsTableWorthwhile(int count)
    {
        const int SmallBudget = 3;
        const int SmallCount = 16;
        if (count > Completions.MaxTableCount || Completions.TableWork(count) > limits.Work)
            return false;
        if (Hall.Budget <= SmallBudget && Hall.Count > SmallCount)
            return false;
        double need = Completions.TableBytes(count);
        return 2 * need <= limits.MemoryFor(2 * need);
    }

    private ProofEnd WhyStopped() => Work.Spent > limits.Work ? ProofEnd.OutOfWork : ProofEnd.Stopped;

    private Prefix? Cheapest()
    {
        Prefix? cheapest = null;
        foreach (var prefixes in nextLayer.Values)
        {
            foreach (var prefix in prefixes.All)
            {
                if (cheapest is null || prefix.TwiceBound < cheapest.Value.TwiceBound)
                    cheapest = prefix;
            }
        }
        return cheapest;
    }
}
