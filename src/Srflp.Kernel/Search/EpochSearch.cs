using Srflp.Runtime;

namespace Srflp.Search;

/// <summary>What the loop of epochs knows of a job.</summary>
internal interface IEpochJob
{
    /// <summary>The population that it was planned for.</summary>
    int Epoch { get; }
}

/// <summary>
/// The loop of every population search. In each epoch a population of fresh layouts breeds until it stalls. Its winner
/// joins an elite, and every few epochs it is the elite that breeds. A subclass keeps the populations, and says what a
/// job is.
/// </summary>
internal abstract class EpochSearch<TJob>(Limits limits, SolveOptions options, int depth, int epochsPerElite)
    : Pipeline(limits, depth)
    where TJob : IEpochJob
{
    /// <summary>The stream that chooses parents. Jobs draw from the streams 0, 1, 2 and so on.</summary>
    protected const long SelectionStream = -1;

    private RandomStream selection = new(options.Seed, SelectionStream);
    private int foundersWanted;
    private int jobsWithoutProgress;

    /// <summary>The ring of the jobs that are under way.</summary>
    protected TJob[] Jobs { get; } = new TJob[depth];

    protected ref RandomStream Selection => ref selection;

    protected int Epoch { get; private set; }

    protected bool IsEpochOfElite => (Epoch + 1) % epochsPerElite == 0;

    /// <summary>No job is planned once a subclass has counted this down to 0.</summary>
    protected long WorkLeft { get; set; }

    /// <summary>So many jobs in a row that make no progress end the epoch.</summary>
    protected abstract int Patience { get; }

    /// <summary>The next job. It may be <paramref name="finished"/> again, so that nothing is allocated.</summary>
    protected abstract TJob NextJob(long jobNumber, TJob finished);

    /// <summary>Sees every job that is done, even one of an earlier epoch.</summary>
    protected virtual void Account(TJob job) { }

    /// <summary>Offers the job's layout to the population, and returns whether that was progress.</summary>
    protected abstract bool Admit(TJob job);

    /// <summary>Offers the population's best layout to the elite.</summary>
    protected abstract void KeepWinner();

    /// <summary>Makes the population of this epoch, and returns how many new layouts are to found it.</summary>
    protected abstract int BeginPopulation();

    /// <summary>A subclass calls this once it is set up, for the first epoch.</summary>
    protected void BeginEpoch()
    {
        jobsWithoutProgress = 0;
        foundersWanted = BeginPopulation();
    }

    /// <summary>Goes on until so many jobs or so much work is done, or a limit of the run is met.</summary>
    protected void Evolve(int threads, long jobLimit, long workLimit)
    {
        long iterationsLeft = (options.Iterations - Limits.Iterations) ?? long.MaxValue;
        if (iterationsLeft <= 0 || Limits.Stop is not null)
            return;
        WorkLeft = workLimit;
        Drive(threads, Math.Min(jobLimit, iterationsLeft));
    }

    /// <summary>Whether the population still wants a founder, which is then counted.</summary>
    protected bool TakeFounder()
    {
        if (foundersWanted == 0)
            return false;
        foundersWanted--;
        return true;
    }

    /// <summary>The rank of a member other than the first, each as likely as any other.</summary>
    protected int SelectMate(int first, int size) => (first + 1 + selection.NextInt(size - 1)) % size;

    /// <summary>One of the first ranks. Drawing twice favours the better ones.</summary>
    protected int SelectFavoured(int ranks) => selection.NextInt(selection.NextInt(ranks) + 1);

    protected sealed override bool Plan(int ringIndex, long jobNumber)
    {
        if (WorkLeft <= 0)
            return false;
        Jobs[ringIndex] = NextJob(jobNumber, Jobs[ringIndex]);
        return true;
    }

    protected sealed override void Commit(int ringIndex)
    {
        TJob job = Jobs[ringIndex];
        Account(job);

        // A late child of the last population would pull the new one into the same basin.
        if (job.Epoch != Epoch)
            return;
        jobsWithoutProgress = Admit(job) ? 0 : jobsWithoutProgress + 1;
        if (jobsWithoutProgress < Patience)
            return;
        KeepWinner();
        Epoch++;
        BeginEpoch();
    }
}
