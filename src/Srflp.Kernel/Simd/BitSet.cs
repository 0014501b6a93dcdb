using System.Numerics;
using System.Runtime.CompilerServices;

namespace Srflp.Simd;

/// <summary>Sets of small numbers, held as bits: bit k is set if k is a member.</summary>
internal static class BitSet
{
    /// <summary>The set with just this member.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong Only(int member) => 1UL << member;

    [MethodImpl(Hot.Inline)]
    public static bool Has(ulong set, int member) => ((set >> member) & 1) != 0;

    [MethodImpl(Hot.Inline)]
    public static bool Has(int set, int member) => ((set >> member) & 1) != 0;

    [MethodImpl(Hot.Inline)]
    public static int Count(ulong set) => BitOperations.PopCount(set);

    [MethodImpl(Hot.Inline)]
    public static bool HasSeveral(ulong set) => WithoutLowest(set) != 0;

    [MethodImpl(Hot.Inline)]
    public static int Lowest(ulong set) => BitOperations.TrailingZeroCount(set);

    [MethodImpl(Hot.Inline)]
    public static ulong OnlyLowest(ulong set) => set & (0 - set);

    [MethodImpl(Hot.Inline)]
    public static ulong WithoutLowest(ulong set) => set & (set - 1);

    /// <summary>For <c>foreach</c> over the members, from the lowest up.</summary>
    [MethodImpl(Hot.Inline)]
    public static MemberEnumerator Members(ulong set) => new(set);

    [MethodImpl(Hot.Inline)]
    public static MemberEnumerator Members(int set) => new((uint)set);

    internal struct MemberEnumerator(ulong rest)
    {
        public int Current { get; private set; }

        public readonly MemberEnumerator GetEnumerator() => this;

        [MethodImpl(Hot.Inline)]
        public bool MoveNext()
        {
            if (rest == 0)
                return false;
            Current = Lowest(rest);
            rest = WithoutLowest(rest);
            return true;
        }
    }
}
