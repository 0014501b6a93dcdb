namespace Srflp.Formats.Input.Lists;

/// <summary>An amount that goes from station to station. A move is a route of two.</summary>
/// <param name="Stations">The names, in order.</param>
/// <param name="Amount">What moves along each leg.</param>
/// <param name="Product">The product's name, if there is one.</param>
internal readonly record struct Route(IReadOnlyList<string> Stations, double Amount, string? Product = null)
{
    private const int MostShown = 12;

    public override string ToString()
    {
        string more = Stations.Count > MostShown ? " > ..." : "";
        string product = string.IsNullOrEmpty(Product) ? "" : $", for {Product}";
        return $"{Amount:G15} along {string.Join(" > ", Stations.Take(MostShown))}{more}{product}";
    }
}
