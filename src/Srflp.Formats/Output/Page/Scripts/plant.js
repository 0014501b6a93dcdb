// The problem, as WhatIfData.cs wrote it, and the cost of any layout of it.
// A layout is an array of starts, by facility. Starts and lengths are BigInts with `places` decimal places.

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

        this.proposed = data.starts.map(BigInt);
        this.hasToday = data.today !== undefined;
        this.today = this.hasToday ? data.today.map(BigInt) : this.proposed;

        this.allowsGaps = data.allowsGaps;
        this.fixed = new Set(data.fixed);
        this.rules = data.rules.map(rule => ({ ...rule, lengths: rule.lengths.map(BigInt) }));
        const lengthsOf = kind => this.rules.filter(rule => rule.kind === kind).map(rule => rule.lengths);
        const walls = lengthsOf("Hall").map(([length]) => length);
        this.rightWall = walls.length === 0 ? null : walls.reduce(least);
        this.freeStretches = lengthsOf("KeepFree").map(([from, to]) => ({ from, to }));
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
                flows.push({ row, column, amount: BigInt(word) });
                column++;
            }
            while (column >= row) {
                column -= row;
                row++;
            }
        }
        return flows;
    }

    /** Flow times the distance between centres, with `costPlaces` decimal places. */
    cost(starts) {
        const TENTHS_IN_A_HALF = 5n;
        const twiceCentres = starts.map((start, facility) => 2n * start + this.lengths[facility]);
        let twiceCost = 0n;
        for (const { row, column, amount } of this.flows) {
            twiceCost += amount * absolute(twiceCentres[row] - twiceCentres[column]);
        }
        return twiceCost * TENTHS_IN_A_HALF;
    }

    /** The facilities from left to right. Those with the same start keep the order of the input. */
    order(starts) {
        return [...starts.keys()].sort((a, b) => Number(starts[a] - starts[b]));
    }

    end(starts, facility) {
        return starts[facility] + this.lengths[facility];
    }

    rowEnd(starts) {
        return starts.map((_, facility) => this.end(starts, facility)).reduce(greatest);
    }

    /** How many facilities do not start where they do today. */
    countMoves(starts) {
        return starts.filter((start, facility) => start !== this.today[facility]).length;
    }

    formatLength(length) {
        const number = groupDigits(formatDecimal(length, this.places));
        return this.unit === null ? number : number + NO_BREAK_SPACE + this.unit;
    }

    formatCost(cost) {
        return groupDigits(formatDecimal(cost, this.costPlaces));
    }
}
