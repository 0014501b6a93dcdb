// The floor on which facilities are dragged. Everything is placed in percent, so it fits any screen and any zoom.

const PIXELS_BETWEEN_MARKS = 56;
const LEAST_MEAN_PIXELS_FOR_OUTLINES = 8;
const SPARE_PERCENT_AT_THE_RIGHT = 5n;

function addElement(parent, tag, className, text = "") {
    const element = document.createElement(tag);
    element.className = className;
    element.textContent = text;
    parent.append(element);
    return element;
}

class Floor {
    constructor(plant, element) {
        this.plant = plant;
        this.element = element;
        this.ground = addElement(element, "div", "ground");
        this.machines = plant.names.map((name, facility) => {
            const machine = addElement(element, "div", "machine");
            machine.title = name;
            machine.classList.toggle("fixed", plant.fixed.has(facility));
            addElement(machine, "span", "", name);
            return machine;
        });
        this.length = 1n;
    }

    /** The facility that an element belongs to, or -1. */
    facilityAt(element) {
        return this.machines.indexOf(element.closest(".machine"));
    }

    lengthOfPixels(pixels) {
        return BigInt(Math.round((pixels / this.element.clientWidth) * Number(this.length)));
    }

    /** Chooses a scale that shows the hall and the whole layout, and draws all that does not move. */
    fit(starts) {
        const { plant } = this;
        const ends = [plant.rowEnd(plant.proposed), plant.rightWall ?? 0n, ...plant.freeStretches.map(({ to }) => to)];
        const hallLength = ends.reduce(greatest);
        const spare = greatest(1n, (hallLength * SPARE_PERCENT_AT_THE_RIGHT) / 100n);
        this.length = greatest(hallLength + spare, plant.rowEnd(starts));

        this.ground.replaceChildren();
        for (const { from, to } of plant.freeStretches) {
            this.place(addElement(this.ground, "div", "free"), from, to);
        }
        if (plant.allowsGaps) addElement(this.ground, "div", "left-wall");
        if (plant.rightWall !== null) {
            this.place(addElement(this.ground, "div", "outside"), plant.rightWall, this.length);
        }
        this.drawRuler();
        const meanPixels = this.element.clientWidth / this.machines.length;
        this.element.classList.toggle("crowded", meanPixels < LEAST_MEAN_PIXELS_FOR_OUTLINES);
    }

    drawRuler() {
        const { unit, shift } = this.plant.ruler;
        const marks = Math.max(1, Math.floor(this.element.clientWidth / PIXELS_BETWEEN_MARKS));
        const step = roundStep(this.length / BigInt(marks));
        for (let position = 0n; position + step / 2n < this.length; position += step) {
            const number = groupDigits(formatDecimal(position, this.plant.places + shift));
            const label = position === 0n && unit !== null ? number + NO_BREAK_SPACE + unit : number;
            addElement(this.ground, "div", "mark", label).style.left = this.percent(position);
        }
    }

    show(starts, chosen, faults) {
        const blamed = new Set(faults.flatMap(fault => fault.facilities));
        for (const [slot, facility] of this.plant.order(starts).entries()) {
            const machine = this.machines[facility];
            machine.classList.toggle("odd", slot % 2 === 1);
            this.place(machine, starts[facility], this.plant.end(starts, facility));
            machine.classList.toggle("changed", starts[facility] !== this.plant.proposed[facility]);
            machine.classList.toggle("blamed", blamed.has(facility));
            machine.classList.toggle("held", facility === chosen);
        }
    }

    /** Scrolls a zoomed floor so that a facility can be seen. */
    reveal(facility) {
        const machine = this.machines[facility];
        const view = this.element.parentElement;
        const isHidden =
            machine.offsetLeft < view.scrollLeft ||
            machine.offsetLeft + machine.offsetWidth > view.scrollLeft + view.clientWidth;
        if (isHidden) view.scrollLeft = machine.offsetLeft + (machine.offsetWidth - view.clientWidth) / 2;
    }

    zoom(factor) {
        this.element.style.width = `${100 * factor}%`;
    }

    place(element, from, to) {
        element.style.left = this.percent(from);
        element.style.width = this.percent(to - from);
    }

    percent(length) {
        return `${(100 * Number(length)) / Number(this.length)}%`;
    }
}
