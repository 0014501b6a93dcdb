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
            machine.classList.toggle("new", plant.newcomers.has(facility));
            addElement(machine, "span", "", name);
            return machine;
        });
        this.length = 1n;
        this.aisle = plant.hasTwoRows ? new Aisle(plant, element.querySelector("#aisle")) : null;
        element.classList.toggle("two-rows", plant.hasTwoRows);
    }

    /** The facility that an element belongs to, or -1. */
    facilityAt(element) {
        return this.machines.indexOf(element?.closest(".machine"));
    }

    /** The row that is nearest to a height on the screen. */
    rowAt(clientY) {
        return this.aisle?.rowAt(clientY) ?? 1;
    }

    lengthOfPixels(pixels) {
        return BigInt(Math.round((pixels / this.element.clientWidth) * Number(this.length)));
    }

    /** Chooses a scale that shows the hall and the whole layout, and draws all that does not move. */
    fit(layout) {
        const { plant } = this;
        const ends = [plant.proposed.reach(), plant.rightWall ?? 0n, ...plant.freeStretches.map(({ to }) => to)];
        const hallLength = ends.reduce(greatest);
        const spare = greatest(1n, (hallLength * SPARE_PERCENT_AT_THE_RIGHT) / 100n);
        this.length = greatest(hallLength + spare, layout.reach());

        this.ground.replaceChildren();
        for (const { from, to, row, remark } of plant.freeStretches) {
            const stretch = addElement(this.ground, "div", "free");
            stretch.title = remark ?? "kept free";
            if (remark !== undefined) addElement(stretch, "span", "", remark);
            this.place(stretch, from, to, row);
        }
        if (plant.hasLeftWall) addElement(this.ground, "div", "left-wall");
        if (plant.hasTwoRows) this.drawAisle();
        if (plant.rightWall !== null) {
            this.place(addElement(this.ground, "div", "outside"), plant.rightWall, this.length);
        }
        this.drawRuler();
        const meanPixels = (plant.rowNumbers.length * this.element.clientWidth) / this.machines.length;
        this.element.classList.toggle("crowded", meanPixels < LEAST_MEAN_PIXELS_FOR_OUTLINES);
    }

    drawAisle() {
        this.place(addElement(this.ground, "div", "aisle"), 0n, this.plant.rightWall ?? this.length);
        for (const row of this.plant.rowNumbers) {
            addElement(this.ground, "div", "row-number", `row ${row}`).dataset.row = row;
        }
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

    show(layout, chosen, faults) {
        const blamed = new Set(faults.flatMap(fault => fault.facilities));
        for (const row of this.plant.rowNumbers) {
            for (const [slot, facility] of layout.orderIn(row).entries()) {
                const machine = this.machines[facility];
                machine.classList.toggle("odd", slot % 2 === 1);
                this.place(machine, layout.starts[facility], layout.end(facility), row);
                machine.classList.toggle("changed", layout.hasMoved(facility, this.plant.proposed));
                machine.classList.toggle("fixed", this.plant.fixed.has(facility));
                machine.classList.toggle("pinned", this.plant.pins.has(facility));
                machine.classList.toggle("blamed", blamed.has(facility));
                machine.classList.toggle("held", facility === chosen);
            }
        }
        this.aisle?.show(layout, chosen, this.length);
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

    place(element, from, to, row = 1) {
        element.dataset.row = row;
        element.style.left = this.percent(from);
        element.style.width = this.percent(to - from);
    }

    percent(length) {
        return `${(100 * Number(length)) / Number(this.length)}%`;
    }
}
