// The problem, as WhatIfData.cs wrote it. Starts and lengths are BigInts with `places` decimal places.

const ofKind = (rules, ...kinds) => rules.filter(rule => kinds.includes(rule.kind));

class Plant {
    constructor(data, flowText) {
        this.names = data.names;
        this.csv = data.csv;
        this.unit = data.unit;
        this.ruler = data.ruler;
        this.places = data.places;
        // Half a length has one more place than a length.
        this.costPlaces = data.places + data.flowPlaces + 1;
        this.lengths = data.lengths.map(BigInt);
        this.clearance = BigInt(data.clearance);
        this.flows = Plant.readFlows(flowText);

        const layoutOf = ({ starts, rows }) => new Layout(this, starts.map(BigInt), rows);
        this.proposed = layoutOf(data.proposed);
        this.hasToday = data.today !== undefined;
        this.today = this.hasToday ? layoutOf(data.today) : this.proposed;
        // These have no place today, whatever that layout says of them.
        this.newcomers = new Set(data.newcomers);

        this.hasTwoRows = data.hasTwoRows;
        this.rowNumbers = this.hasTwoRows ? [1, 2] : [1];
        this.hasLeftWall = data.hasLeftWall;
        this.allowsGaps = data.allowsGaps;
        this.pins = new Set();
        this.allRules = data.rules.map(rule => ({ ...rule, lengths: rule.lengths.map(BigInt) }));
        this.dropPinRules(0);
        const walls = ofKind(this.rules, "Hall").map(rule => rule.lengths[0]);
        this.rightWall = walls.length === 0 ? null : walls.reduce(least);
        const freeRules = ofKind(this.rules, "KeepFree", "KeepFreeInRow");
        this.freeStretches = freeRules.flatMap(({ lengths: [from, to], row, remark }) =>
            (row === undefined ? this.rowNumbers : [row]).map(each => ({ from, to, row: each, remark })),
        );
    }

    /** The text has the matrix below its diagonal, row by row. "~7" stands for seven pairs without a flow. */
    static readFlows(text) {
        const flows = [];
        let row = 1;
        let column = 0;
        for (const word of text.match(/\S+/g) ?? []) {
            if (word.startsWith("~")) {
                column += Number(word.slice(1));
            } else {
                flows.push({ a: row, b: column, amount: BigInt(word) });
                column++;
            }
            while (column >= row) {
                column -= row;
                row++;
            }
        }
        return flows;
    }

    /** Leaves out the rules that a host added to hold its pins, since the reader may move a pin or take it away. */
    dropPinRules(count) {
        const pinRules = ofKind(this.allRules, "StartsAt", "InRow", "At").reverse().slice(0, count);
        this.rules = this.allRules.filter(rule => !pinRules.includes(rule));
        this.fixed = new Set(ofKind(this.rules, "StartsAt", "Stays").map(rule => rule.facilities[0]));
    }

    /** Whether a facility keeps its start when others make room. In a row without gaps, a pin cannot stop that. */
    standsFirm(facility) {
        return this.fixed.has(facility) || (this.allowsGaps && this.pins.has(facility));
    }

    formatLength(length, places = this.places) {
        const number = groupDigits(formatDecimal(length, places));
        return this.unit === null ? number : number + NO_BREAK_SPACE + this.unit;
    }

    /** Half of a length, which has one more place. */
    formatHalf(length) {
        return this.formatLength(length * TENTHS_IN_A_HALF, this.places + 1);
    }

    formatCost(cost) {
        return groupDigits(formatDecimal(cost, this.costPlaces));
    }
}
