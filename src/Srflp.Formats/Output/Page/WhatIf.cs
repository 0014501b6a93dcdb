using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The controls with which the reader tries other layouts. They stay hidden unless what-if.js runs.</summary>
internal static class WhatIf
{
    // The page must hold every flow to give an exact cost. These keep it small, and a drag smooth.
    private const int MostFacilities = 1000;
    private const int MostPairs = 125_000;

    // At the greatest zoom, the screen shows about so many facilities.
    private const int FacilitiesInCloseUp = 6;

    private const string CrossingKeys = " Shift with ↑ or ↓ takes it across the aisle.";
    private const string SameRules = ", with the same rules and start";

    public static Markup Section(LayoutReport report, HallPlan hall)
    {
        var instance = report.Instance;
        if (instance.Count > MostFacilities || instance.PairCount > MostPairs)
            return TooLarge();

        var data = new WhatIfData(report, hall);
        double facilitiesInRow = Math.Max(report.Layout.OrderIn(1).Count, report.Layout.OrderIn(2).Count);
        double mostDoublings = Math.Max(1, Math.Ceiling(Math.Log2(facilitiesInRow / FacilitiesInCloseUp)));
        var aisle = hall.HasTwoRows ? Markup.Of($"""<svg id="aisle" data-arc="{FlowCurves.Shape}"></svg>""") : null;
        var cross = hall.HasTwoRows ? Markup.Of($"""<button id="cross">↕ Cross the aisle</button>""") : null;
        return Markup.Of(
            $"""
            <section id="what-if" hidden data-plant="{data.Plant()}" data-flows="{data.Flows()}">
            <h2>What if?</h2>
            <p class="note" id="keys">Drag a facility{(
                hall.HasTwoRows ? " along the aisle or across it" : ""
            )} to try another layout.
            <span class="with-host">Then pin it and solve again. {WhatPinHolds(hall)}</span>
            <span class="keys">With the keyboard, ↑ and ↓ choose one, ← and → move it,
            and with Shift it changes places with its neighbour.{(hall.HasTwoRows ? CrossingKeys : "")}
            <span class="with-host">P pins it, as a double click does.</span></span></p>
            <div class="view"><div id="floor" tabindex="0" role="application" aria-label="The layout to try"
            aria-describedby="keys">{aisle}</div></div>
            <div class="controls with-host">
            <span><button id="pin"></button> <button id="solve-again">Solve again round the pins</button></span>
            <span id="pins" class="note"></span>
            </div>
            <div class="controls">
            <label>Facility <select id="machine"></select></label>
            <label>{Readable.Heading("Start", hall.Unit)} <input id="start" inputmode="decimal" size="8"></label>
            <span><button id="swap-left">← Swap left</button> <button id="swap-right">Swap right →</button></span>
            {cross}
            <span class="options">
            <label><input id="make-room" type="checkbox" checked> The others make room</label>
            <label>Zoom <input id="zoom" type="range" min="0" max="{mostDoublings}" step="0.5" value="0"></label>
            </span>
            </div>
            <div class="outcome">
            <div><div class="note">Cost of this layout</div>
            <div class="figure"{Headline.UnitAttribute(hall)}><strong id="new-cost"></strong></div>
            <div class="note" id="comparison"></div></div>
            <div><div id="verdict"></div><ul id="faults"></ul></div>
            </div>
            <div class="controls">
            <span><button id="undo">Undo</button> <button id="reset">Reset</button>
            <button id="save">Save as CSV</button></span>
            <span class="note without-host">To check the file, give it to <code>srflp evaluate</code>
            as <code>--order {WhatIfData.FileName}</code>{(hall.Rules.Count > 0 ? SameRules : "")}.</span>
            </div>
            <p id="announcement" role="status"></p>
            </section>
            """
        );
    }

    /// <summary>As much as a rule can hold on that floor.</summary>
    private static string WhatPinHolds(HallPlan hall)
    {
        if (hall.AllowsGaps)
            return "It keeps its place, and the others are placed round it.";
        return hall.HasTwoRows ? "In rows without gaps, it keeps only its row." : "It keeps its slot in the order.";
    }

    private static Markup TooLarge() =>
        Markup.Of(
            $"""
            <section id="what-if" class="untouched"><h2>What if?</h2>
            <p class="note">Facilities can be dragged only if there are at most {Readable.Number(MostFacilities)},
            and at most {Readable.Number(MostPairs)} pairs with a flow.
            <span class="without-host">To try another layout, give it to <code>srflp evaluate</code>.</span></p>
            </section>
            """
        );
}
