// Where the facilities stand: a start and a row, 1 or 2, for each. A layout never changes; a move makes a new one.

class Layout {
    constructor(plant, starts, rows) {
        this.plant = plant;
        this.starts = starts;
        this.rows = rows;
    }

    end(facility) {
        return this.starts[facility] + this.plant.lengths[facility];
    }

    twiceCentre(facility) {
        return this.starts[facility] + this.end(facility);
    }

    /** The right end of the longer row. */
    reach() {
        return this.starts.map((_, facility) => this.end(facility)).reduce(greatest);
    }

    /** From left to right: on two rows by centre and then by row. Equals keep the order of the input. */
    order() {
        const byCentre = (a, b) => Number(this.twiceCentre(a) - this.twiceCentre(b)) || this.rows[a] - this.rows[b];
        return [...this.starts.keys()].sort(this.plant.hasTwoRows ? byCentre : (a, b) => this.byStart(a, b));
    }

    /** The facilities of one row, by their starts. */
    orderIn(row) {
        const members = this.order().filter(facility => this.rows[facility] === row);
        return members.sort((a, b) => this.byStart(a, b));
    }

    byStart(a, b) {
        return Number(this.starts[a] - this.starts[b]);
    }

    /** Flow times the distance between centres, with the plant's `costPlaces` decimal places. */
    cost(flows = this.plant.flows) {
        const twiceCentres = this.starts.map((_, facility) => this.twiceCentre(facility));
        let twiceCost = 0n;
        for (const { a, b, amount } of flows) {
            twiceCost += amount * absolute(twiceCentres[a] - twiceCentres[b]);
        }
        return twiceCost * TENTHS_IN_A_HALF;
    }

    hasMoved(facility, other) {
        return this.starts[facility] !== other.starts[facility] || this.rows[facility] !== other.rows[facility];
    }

    /** How many facilities have another start or another row than today. To place a new one is no move. */
    countMoves() {
        const { today, newcomers } = this.plant;
        return this.starts.filter((_, facility) => !newcomers.has(facility) && this.hasMoved(facility, today)).length;
    }

    /** The starts at which a facility in a row would face one across the aisle, centre to centre. */
    facingStarts(facility, row) {
        const opposite = [...this.starts.keys()].filter(other => other !== facility && this.rows[other] !== row);
        const twiceStarts = opposite.map(other => this.twiceCentre(other) - this.plant.lengths[facility]);
        // Only packed rows lack the decimal place for a half.
        return twiceStarts.filter(twice => twice % 2n === 0n).map(twice => twice / 2n);
    }

    equals(other) {
        return !this.starts.some((_, facility) => this.hasMoved(facility, other));
    }
}
