// What a layout breaks. This follows the kernel's LayoutCheck, and must agree with it, in its words too.

const MOST_OVERLAPS = 1000;
const MOST_NAMES = 8;

class RuleCheck {
    constructor(layout) {
        this.layout = layout;
        this.plant = layout.plant;
        this.names = layout.plant.names;
        this.starts = layout.starts;
        this.rows = layout.rows;
        this.order = layout.order();
        this.rowOrders = this.plant.rowNumbers.map(row => layout.orderIn(row));
        // By facility, how many of its own row are to its left.
        this.slots = [];
        for (const row of this.rowOrders) {
            for (const [slot, facility] of row.entries()) this.slots[facility] = slot;
        }
    }

    /** Each fault has its text, the facilities that are to blame, and its rule unless it is a collision. */
    faults() {
        const overlaps = this.rowOrders.flatMap(row => [...this.overlaps(row)]).slice(0, MOST_OVERLAPS);
        return [...this.beyondLeftWall(), ...overlaps, ...this.brokenRules()];
    }

    *beyondLeftWall() {
        for (const facility of this.order.filter(each => this.starts[each] < 0n)) {
            const text = `${this.names[facility]} starts at ${this.words(this.starts[facility])}, beyond the left wall`;
            yield { text, facilities: [facility] };
        }
    }

    *overlaps(row) {
        const { clearance } = this.plant;
        let count = 0;
        for (const [slot, left] of row.entries()) {
            for (let later = slot + 1; later < row.length && count < MOST_OVERLAPS; later++) {
                const right = row[later];
                const gap = this.starts[right] - this.end(left);
                if (gap >= clearance) break;
                const shared = least(this.end(left), this.end(right)) - this.starts[right];
                const tooNear = `are ${this.words(gap)} apart, and the clearance is ${this.words(clearance)}`;
                const fault = gap < 0n ? `overlap by ${this.words(shared)}` : tooNear;
                count++;
                yield { text: `${this.names[left]} and ${this.names[right]} ${fault}`, facilities: [left, right] };
            }
        }
    }

    *brokenRules() {
        for (const rule of this.plant.rules) {
            const breach = this.breach(rule);
            if (breach !== null) yield { ...breach, rule, text: `${rule.text}: ${breach.text}` };
        }
    }

    /** How a rule is broken, or null if it holds. */
    breach(rule) {
        const { facilities, lengths } = rule;
        const [facility] = facilities;
        switch (rule.kind) {
            case "Hall":
                return this.intruders(each => this.end(each) > lengths[0], "beyond the right wall");
            case "KeepFree":
                return this.stretchBreach(this.plant.rowNumbers, ...lengths);
            case "KeepFreeInRow":
                return this.stretchBreach([rule.row], ...lengths);
            case "StartsAt":
                return this.startBreach(facility, lengths[0]);
            case "Stays":
                return this.stayBreach(facility);
            case "Between":
                return this.rangeBreach(facility, ...lengths);
            case "AtLeastApart":
                return this.distanceBreach(facilities, gap => gap >= lengths[0]);
            case "AtMostApart":
                return this.distanceBreach(facilities, gap => gap <= lengths[0]);
            case "Together":
                return this.shareOneRow(facilities) ? this.groupBreach(facilities) : this.inTheirRows(facilities);
            case "MoveAtMost":
                return this.budgetBreach(rule.moves);
            case "NoGaps":
                return this.intruders(each => this.followsGap(each), "after a gap");
            case "InRow":
                return this.rowBreach(facility, rule.row);
            case "SameRow":
                return this.shareOneRow(facilities) ? null : this.inTheirRows(facilities);
            case "DifferentRows":
                return this.shareOneRow(facilities) ? this.inTheirRows(facilities) : null;
            case "Before":
                return this.plant.hasTwoRows ? this.centreBreach(facilities) : this.orderBreach(rule);
            default:
                return this.orderBreach(rule);
        }
    }

    intruders(intrudes, where) {
        const facilities = this.order.filter(intrudes);
        if (facilities.length === 0) return null;
        const names = facilities.slice(0, MOST_NAMES).map(facility => this.names[facility]);
        const more = facilities.length > MOST_NAMES ? ` and ${facilities.length - MOST_NAMES} more` : "";
        return { text: `${names.join(", ")}${more} ${facilities.length === 1 ? "is" : "are"} ${where}`, facilities };
    }

    stretchBreach(rows, from, to) {
        const reachesIn = facility => this.starts[facility] < to && this.end(facility) > from;
        return this.intruders(facility => rows.includes(this.rows[facility]) && reachesIn(facility), "in that stretch");
    }

    followsGap(facility) {
        const neighbour = this.rowOf(facility)[this.slots[facility] - 1];
        return this.starts[facility] > (neighbour === undefined ? 0n : this.end(neighbour) + this.plant.clearance);
    }

    stayBreach(facility) {
        const { starts, rows } = this.plant.today;
        return this.rowBreach(facility, rows[facility]) ?? this.startBreach(facility, starts[facility]);
    }

    rowBreach(facility, wanted) {
        const actual = this.rows[facility];
        return actual === wanted ? null : { text: `it is in row ${actual}`, facilities: [facility] };
    }

    shareOneRow(facilities) {
        return facilities.every(facility => this.rows[facility] === this.rows[facilities[0]]);
    }

    inTheirRows(facilities) {
        return this.ofEach(facilities, facility => `is in row ${this.rows[facility]}`);
    }

    centreBreach(facilities) {
        const [first, second] = facilities.map(facility => this.layout.twiceCentre(facility));
        if (first <= second) return null;
        const centre = facility => this.plant.formatHalf(this.layout.twiceCentre(facility));
        return this.ofEach(facilities, facility => `has its centre at ${centre(facility)}`);
    }

    startBreach(facility, wanted) {
        const actual = this.starts[facility];
        if (actual === wanted) return null;
        return { text: `it starts at ${this.words(actual)}, and not at ${this.words(wanted)}`, facilities: [facility] };
    }

    rangeBreach(facility, from, to) {
        const start = this.starts[facility];
        const end = this.end(facility);
        if (start >= from && end <= to) return null;
        return { text: `it stands from ${this.words(start)} to ${this.words(end)}`, facilities: [facility] };
    }

    distanceBreach(facilities, isAllowed) {
        const [a, b] = facilities;
        const laterStart = greatest(this.starts[a], this.starts[b]);
        const earlierEnd = least(this.end(a), this.end(b));
        const gap = greatest(0n, laterStart - earlierEnd);
        return isAllowed(gap) ? null : { text: `they are ${this.words(gap)} apart`, facilities };
    }

    groupBreach(members) {
        const slots = members.map(facility => this.slots[facility]);
        const among = this.rowOf(members[0]).slice(Math.min(...slots), Math.max(...slots));
        return this.intruders(facility => among.includes(facility) && !members.includes(facility), "between them");
    }

    budgetBreach(budget) {
        const moves = this.layout.countMoves();
        // No one facility is to blame.
        return moves <= budget ? null : { text: `the layout moves ${moves}`, facilities: [] };
    }

    orderBreach(rule) {
        if (this.orderHolds(rule)) return null;
        const ofRow = facility => (this.plant.hasTwoRows ? ` of row ${this.rows[facility]}` : "");
        return this.ofEach(rule.facilities, facility => `is in slot ${this.slots[facility] + 1}${ofRow(facility)}`);
    }

    /** The same fact about each facility that a rule names. */
    ofEach(facilities, fact) {
        const facts = facilities.map(facility => `${this.names[facility]} ${fact(facility)}`);
        return { text: facts.join(", and "), facilities };
    }

    orderHolds(rule) {
        const [slot, otherSlot] = rule.facilities.map(facility => this.slots[facility]);
        switch (rule.kind) {
            case "First":
                return slot === 0;
            case "Last":
                return slot === this.rowOf(rule.facilities[0]).length - 1;
            case "At":
                return slot === rule.slot;
            case "Before":
                return slot < otherSlot;
            case "NextTo":
                return this.shareOneRow(rule.facilities) && Math.abs(slot - otherSlot) === 1;
            case "DirectlyBefore":
                return this.shareOneRow(rule.facilities) && slot + 1 === otherSlot;
            default:
                throw new Error(`the page does not know the rule ${rule.kind}`);
        }
    }

    rowOf(facility) {
        return this.rowOrders[this.rows[facility] - 1];
    }

    end(facility) {
        return this.layout.end(facility);
    }

    words(length) {
        return this.plant.formatLength(length);
    }
}
