// What a layout breaks. This follows the kernel's LayoutCheck, and must agree with it, in its words too.

const MOST_OVERLAPS = 1000;
const MOST_NAMES = 8;

class RuleCheck {
    constructor(plant, starts) {
        this.plant = plant;
        this.names = plant.names;
        this.starts = starts;
        this.order = plant.order(starts);
        this.slots = [];
        for (const [slot, facility] of this.order.entries()) this.slots[facility] = slot;
    }

    /** Each fault has its text, the facilities that are to blame, and its rule unless it is a collision. */
    faults() {
        return [...this.beyondLeftWall(), ...this.overlaps(), ...this.brokenRules()];
    }

    *beyondLeftWall() {
        for (const facility of this.order.filter(each => this.starts[each] < 0n)) {
            const text = `${this.names[facility]} starts at ${this.words(this.starts[facility])}, beyond the left wall`;
            yield { text, facilities: [facility] };
        }
    }

    *overlaps() {
        const { clearance } = this.plant;
        let count = 0;
        for (const [slot, left] of this.order.entries()) {
            for (let later = slot + 1; later < this.order.length && count < MOST_OVERLAPS; later++) {
                const right = this.order[later];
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
                return this.stretchBreach(...lengths);
            case "StartsAt":
                return this.startBreach(facility, lengths[0]);
            case "Stays":
                return this.startBreach(facility, this.plant.today[facility]);
            case "Between":
                return this.rangeBreach(facility, ...lengths);
            case "AtLeastApart":
                return this.distanceBreach(facilities, gap => gap >= lengths[0]);
            case "AtMostApart":
                return this.distanceBreach(facilities, gap => gap <= lengths[0]);
            case "Together":
                return this.groupBreach(facilities);
            case "MoveAtMost":
                return this.budgetBreach(rule.moves);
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

    stretchBreach(from, to) {
        return this.intruders(facility => this.starts[facility] < to && this.end(facility) > from, "in that stretch");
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
        const first = Math.min(...slots);
        const last = Math.max(...slots);
        const isAmongThem = facility => this.slots[facility] > first && this.slots[facility] < last;
        return this.intruders(facility => isAmongThem(facility) && !members.includes(facility), "between them");
    }

    budgetBreach(budget) {
        const moves = this.plant.countMoves(this.starts);
        // No one facility is to blame.
        return moves <= budget ? null : { text: `the layout moves ${moves}`, facilities: [] };
    }

    orderBreach(rule) {
        if (this.orderHolds(rule)) return null;
        const place = facility => `${this.names[facility]} is in slot ${this.slots[facility] + 1}`;
        return { text: rule.facilities.map(place).join(", and "), facilities: rule.facilities };
    }

    orderHolds(rule) {
        const [slot, otherSlot] = rule.facilities.map(facility => this.slots[facility]);
        switch (rule.kind) {
            case "First":
                return slot === 0;
            case "Last":
                return slot === this.order.length - 1;
            case "At":
                return slot === rule.slot;
            case "Before":
                return slot < otherSlot;
            case "NextTo":
                return Math.abs(slot - otherSlot) === 1;
            case "DirectlyBefore":
                return slot + 1 === otherSlot;
            default:
                throw new Error(`the page does not know the rule ${rule.kind}`);
        }
    }

    end(facility) {
        return this.plant.end(this.starts, facility);
    }

    words(length) {
        return this.plant.formatLength(length);
    }
}
