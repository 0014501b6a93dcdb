namespace Srflp.Native;

/// <summary>A layout in the caller's arrays, which run side by side and have an element for each facility.</summary>
internal static unsafe class CallerLayout
{
    /// <summary>The layout as it stands, or packed from 0 if there are no starts.</summary>
    public static Layout Read(Instance instance, int* order, double* starts, int* rows = null)
    {
        if (rows is not null)
            return instance.EvaluatePositions(
                ByFacility(instance, order, starts),
                RowsByFacility(instance, order, rows)
            );
        if (starts is null)
            return instance.Evaluate(Caller.Array(order, instance.Count).ToArray());
        return instance.EvaluatePositions(ByFacility(instance, order, starts));
    }

    public static decimal[] ByFacility(Instance instance, int* order, double* starts)
    {
        // Making a layout checks that the order has each facility once.
        var listed = Read(instance, order, starts: null).Order;
        var given = Caller.Array(starts, instance.Count);
        decimal[] positions = new decimal[instance.Count];
        foreach (var (place, facility) in listed.Index())
            positions[facility] = Doubles.ToPosition(given[place]);
        return positions;
    }

    public static int[] RowsByFacility(Instance instance, int* order, int* rows)
    {
        var listed = Read(instance, order, starts: null);
        int[] given = Caller.Array(rows, instance.Count).ToArray();
        return [.. Enumerable.Range(0, instance.Count).Select(facility => given[listed.SlotOf(facility)])];
    }

    /// <summary>Without its rows, a caller would take a layout on two for one with overlaps.</summary>
    public static void RequireRows(bool hasTwoRows, int* rows)
    {
        if (hasTwoRows && rows is null)
            throw new SrflpException("there are two rows, and rows is NULL: give an array for each facility's row");
    }

    /// <summary>Writes the order, and the row of each of its facilities unless that array is null.</summary>
    public static void WriteOrder(Layout layout, int* order, int* rows)
    {
        RequireRows(layout.RowCount == 2, rows);
        var slots = Caller.Array(order, layout.Order.Count);
        for (int slot = 0; slot < slots.Length; slot++)
        {
            slots[slot] = layout.Order[slot];
            if (rows is not null)
                rows[slot] = layout.Row(slots[slot]);
        }
    }

    /// <summary>Writes where the facilities of a list stand. Either array may be null.</summary>
    public static void WritePositions(Layout layout, int* order, double* starts, double* centers)
    {
        var listed = Caller.Array(order, layout.Order.Count);
        for (int place = 0; place < listed.Length; place++)
        {
            if (starts is not null)
                starts[place] = Doubles.Nearest(layout.Start(listed[place]));
            if (centers is not null)
                centers[place] = Doubles.Nearest(layout.Center(listed[place]));
        }
    }
}
