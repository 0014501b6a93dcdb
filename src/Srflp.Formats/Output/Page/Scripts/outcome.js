// What the reader's layout costs and breaks, in words.

const MOST_FAULTS_LISTED = 100;

const counted = (count, noun) => `${count}${NO_BREAK_SPACE}${noun}${count === 1 ? "" : "s"}`;

class Outcome {
    constructor(plant, section) {
        this.plant = plant;
        this.cost = section.querySelector("#new-cost");
        this.comparison = section.querySelector("#comparison");
        this.verdict = section.querySelector("#verdict");
        this.faults = section.querySelector("#faults");
        this.proposedCost = plant.proposed.cost();
        // Today has no flows of new facilities, so a comparison with it leaves them out.
        this.todaysFlows = plant.flows.filter(({ a, b }) => !plant.newcomers.has(a) && !plant.newcomers.has(b));
        this.todaysCost = plant.today.cost(this.todaysFlows);
    }

    show(layout, faults) {
        const cost = layout.cost();
        this.cost.textContent = this.plant.formatCost(cost);
        this.comparison.replaceChildren();
        for (const line of this.comparisons(layout, cost)) addElement(this.comparison, "div", "", line);

        this.verdict.textContent = this.describeFaults(faults);
        this.verdict.parentElement.classList.toggle("broken", faults.length > 0);
        this.faults.replaceChildren();
        for (const fault of faults.slice(0, MOST_FAULTS_LISTED)) addElement(this.faults, "li", "", fault.text);
    }

    /** One sentence for a screen reader. */
    summary() {
        const faults = [...this.faults.children].map(item => item.textContent).join("; ");
        return `Cost ${this.cost.textContent}. ${this.verdict.textContent}. ${faults}`;
    }

    *comparisons(layout, cost) {
        yield this.compare(cost, this.proposedCost, "the plan above");
        if (!this.plant.hasToday) return;
        const hasNewcomers = this.plant.newcomers.size > 0;
        const likeCost = hasNewcomers ? layout.cost(this.todaysFlows) : cost;
        const change = this.compare(likeCost, this.todaysCost, hasNewcomers ? "before for today's flows" : "before");
        yield `${change}, with ${counted(layout.countMoves(), "move")}`;
    }

    compare(cost, otherCost, otherName) {
        const difference = cost - otherCost;
        if (difference === 0n) return `the same as ${otherName}`;
        const amount = this.plant.formatCost(absolute(difference));
        const share = otherCost === 0n ? "" : ` (${formatPercent(difference, otherCost)})`;
        return `${amount}${share} ${difference > 0n ? "more" : "less"} than ${otherName}`;
    }

    describeFaults(faults) {
        if (faults.length === 0) return this.plant.rules.length === 0 ? "Nothing overlaps" : "Every rule holds";
        const brokenRules = faults.filter(fault => fault.rule !== undefined).length;
        const collisions = faults.length - brokenRules;
        const parts = [];
        if (collisions > 0) parts.push(counted(collisions, "collision"));
        if (brokenRules > 0) parts.push(counted(brokenRules, "broken rule"));
        const choice = faults.length > MOST_FAULTS_LISTED ? `; these are the first ${MOST_FAULTS_LISTED}` : "";
        return parts.join(" and ") + choice;
    }
}
