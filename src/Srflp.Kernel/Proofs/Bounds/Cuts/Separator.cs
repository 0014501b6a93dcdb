using System.Numerics;
using Srflp.Runtime;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds.Cuts;

/// <summary>How hard one round looks for the cuts of a centre.</summary>
/// <param name="NewTriangles">The most triangles that it adds.</param>
/// <param name="NewCliques">The most larger cuts that it adds.</param>
/// <param name="CliqueStarts">The local searches for larger cuts.</param>
/// <param name="MostBytes">A pool that is larger than this gets no more cuts.</param>
internal readonly record struct CutEffort(int NewTriangles, int NewCliques, int CliqueStarts, long MostBytes);

/// <summary>One thread's means to renew the cuts of a centre: it drops the idle ones and adds violated ones.</summary>
internal sealed class Separator<TSingles>
    where TSingles : unmanaged, IRealLanes<TSingles>
{
    private readonly Shortlist shortlist = new();
    private readonly SideMatrix<TSingles> matrix;
    private readonly TriangleSearch<TSingles> triangles;
    private readonly CliqueSearch<TSingles> cliques;

    public Separator(int order, Arena arena)
    {
        matrix = new SideMatrix<TSingles>(order, arena);
        triangles = new TriangleSearch<TSingles>(matrix, shortlist, arena);
        cliques = new CliqueSearch<TSingles>(matrix, shortlist, arena);
    }

    public void Renew<T>(int centre, Buffer<T> pairs, CutPool pool, CutEffort effort, RandomStream random)
        where T : unmanaged, INumberBase<T>
    {
        foreach (var list in pool.Lists)
            list.DropIdle();
        if (pool.Bytes > effort.MostBytes)
            return;
        matrix.Load(centre, pairs);
        shortlist.Exclude(pool);

        shortlist.Open(effort.NewTriangles);
        triangles.Run();
        shortlist.Close(pool);

        shortlist.Open(effort.NewCliques);
        cliques.Run(pool, effort.CliqueStarts, random);
        shortlist.Close(pool);
    }
}
