using System.Globalization;

namespace Srflp.Search.Els;

/// <summary>Local searches that run one after another.</summary>
/// <param name="Name">The chain as the user wrote it.</param>
/// <param name="Links">The names of its local searches, which <see cref="LocalSearches"/> checks.</param>
/// <param name="TimeLimit">How long the chain may take in each start.</param>
internal sealed record Chain(string Name, string[] Links, TimeSpan? TimeLimit)
{
    /// <summary>The report tries every subset of the pool, so a pool must be small.</summary>
    public const int MaxChains = 16;

    private const double MaxSeconds = 1e9;

    /// <summary>Reads a pool such as <c>bi2+fi3,fi3+bi2@0.5</c>.</summary>
    public static Chain[] ParsePool(string pool)
    {
        string[] texts = pool.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        Chain[] chains = Array.ConvertAll(texts, Parse);
        if (chains.Length > MaxChains)
            throw new SrflpException($"the pool has {chains.Length} chains, and the limit is {MaxChains}");
        return chains;
    }

    private static Chain Parse(string text)
    {
        string[] parts = text.Split('@', 2, StringSplitOptions.TrimEntries);
        string[] links = parts[0].Split('+', StringSplitOptions.TrimEntries);
        if (links.Contains(""))
        {
            throw new SrflpException(
                $"the pool has an empty local search in '{text}': write it as {SolveOptions.DefaultPool}"
            );
        }
        if (parts.Length == 1)
            return new Chain(text, links, TimeLimit: null);

        bool isNumber = double.TryParse(parts[1], NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds);
        if (!isNumber || seconds is not (> 0 and < MaxSeconds))
            throw new SrflpException($"the pool's chain '{text}' needs a positive number of seconds after the @");
        return new Chain(text, links, TimeSpan.FromSeconds(seconds));
    }
}
