namespace Srflp.Formats.Input.Tables;

/// <summary>What a word in a heading is about. A word may have several meanings.</summary>
[Flags]
internal enum Meaning : long
{
    None = 0,

    // The two ends of a move. Start and End are also said of times and positions, so they prove less.
    From = 1L << 0,
    To = 1L << 1,
    Start = 1L << 2,
    End = 1L << 3,

    // How much moves.
    Trips = 1L << 4,
    Quantity = 1L << 5,
    Weight = 1L << 6,

    /// <summary>Makes a quantity something other than a volume: scrap, stock, the base of a time.</summary>
    Partial = 1L << 7,

    /// <summary>Makes a column the second choice: a confirmed quantity, a tool's name.</summary>
    Secondary = 1L << 8,
    Batch = 1L << 9,

    // Routings.
    Route = 1L << 10,
    Step = 1L << 11,
    Product = 1L << 12,
    Order = 1L << 13,
    Version = 1L << 14,
    Alternative = 1L << 15,
    Group = 1L << 16,

    // Facilities.
    Machine = 1L << 17,
    Place = 1L << 18,
    Name = 1L << 19,
    Length = 1L << 20,
    Size = 1L << 21,
    Width = 1L << 22,

    // Numbers that are neither flows nor lengths.
    Total = 1L << 23,
    Statistic = 1L << 24,
    Id = 1L << 25,
    Distance = 1L << 26,
    Cost = 1L << 27,
    Price = 1L << 28,
    Time = 1L << 29,
    Date = 1L << 30,
    Period = 1L << 31,
    Coordinate = 1L << 32,
    Property = 1L << 33,
    Person = 1L << 34,

    // Text about a row.
    Note = 1L << 35,
    Status = 1L << 36,
    Unit = 1L << 37,

    // Titles, and the names of sheets.
    Stale = 1L << 38,
    Position = 1L << 39,
    Layout = 1L << 40,
    Rule = 1L << 41,
    Page = 1L << 42,

    /// <summary>Known, and says nothing.</summary>
    Filler = 1L << 43,

    // Today's layout.
    Fixed = 1L << 44,
    Movable = 1L << 45,
    Gap = 1L << 46,
    Before = 1L << 47,
    After = 1L << 48,

    Amount = Trips | Quantity | Weight,
    Facility = Machine | Place | Name,
    Extent = Length | Size | Width,

    /// <summary>What a number may measure that is no flow and no length, even if it is the only number.</summary>
    OtherMeasure = Distance | Cost | Price | Time | Date | Coordinate | Property | Person,

    /// <summary>What a chart may say of a facility, besides its flows.</summary>
    Attribute = Extent | Id | Cost | Price | Time | Date | Period | Property | Person | Note | Distance,

    /// <summary>Words that only qualify others, or that are as likely to name a facility as to head a column.</summary>
    Qualifier = Filler | Start | End | Partial | Secondary | Alternative | Coordinate | Layout | Page | Before | After,
}
