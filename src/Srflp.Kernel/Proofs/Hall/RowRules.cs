using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Hall;

/// <summary>
/// The facilities that are still to be placed, by the rows that are open to them. A prefix's own row is that of its
/// last facility.
/// </summary>
internal readonly record struct OpenRows(ulong Own, ulong Opposite)
{
    public ulong Rest => Own | Opposite;

    /// <summary>The same, as seen from the opposite row.</summary>
    public OpenRows Crossed => new(Opposite, Own);
}

/// <summary>
/// The rules that decide who may come next in which of two rows. All that they need to know of a prefix is which rows
/// it leaves open to each other facility.
/// </summary>
internal sealed class RowRules
{
    private readonly SetRules rules;
    private readonly ulong firsts;
    private readonly ulong lasts;

    // By facility, those that must share its row, and those that must not.
    private readonly ulong[] beside;
    private readonly ulong[] across;

    public RowRules(HallProblem hall, SetRules rules)
    {
        this.rules = rules;
        firsts = SetRules.SetOf(hall.Pins.Where(pin => pin.Slot == 0).Select(pin => pin.Facility));
        lasts = SetRules.SetOf(hall.Pins.Where(pin => pin.Slot != 0).Select(pin => pin.Facility));
        beside = new ulong[hall.Count];
        across = new ulong[hall.Count];
        foreach (var link in hall.RowLinks)
        {
            ulong[] linked = link.IsSame ? beside : across;
            linked[link.One] |= BitSet.Only(link.Other);
            linked[link.Other] |= BitSet.Only(link.One);
        }
        foreach (ulong group in rules.Groups)
        {
            foreach (int member in BitSet.Members(group))
                beside[member] |= group;
        }

        var facilities = Enumerable.Range(0, hall.Count);
        ulong FittingIn(int row) => SetRules.SetOf(facilities.Where(one => rules.AllowedStarts(one, row).Length > 0));
        bool HasSameStarts(int one) => rules.AllowedStarts(one, 0).SequenceEqual(rules.AllowedStarts(one, 1));

        AtFirst = new OpenRows(FittingIn(0), FittingIn(1));
        AreRowsAlike = !hall.HasBudget && facilities.All(HasSameStarts);
    }

    /// <summary>Before any facility is placed, as seen from row 0.</summary>
    public OpenRows AtFirst { get; }

    /// <summary>Whether the two rows of any layout may change places.</summary>
    public bool AreRowsAlike { get; }

    /// <summary>Those that may come next in the own row. A group that is begun in it must be finished.</summary>
    public ulong Candidates(ulong placed, OpenRows open)
    {
        ulong candidates = open.Own;
        foreach (ulong group in rules.Groups)
        {
            // The rest of a group that is begun has only the group's row left.
            if ((group & placed) != 0 && (group & open.Own) != 0)
                candidates &= group;
        }
        return rules.WithPredecessorsIn(placed, candidates);
    }

    /// <summary>What is left open when a facility is put in the own row.</summary>
    public OpenRows After(int facility, OpenRows open)
    {
        ulong itself = BitSet.Only(facility);
        ulong own = BitSet.Has(lasts, facility) ? 0 : open.Own & ~(itself | firsts | across[facility]);
        return new OpenRows(own, open.Opposite & ~(itself | beside[facility]));
    }
}
