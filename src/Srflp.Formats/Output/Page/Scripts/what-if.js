// "What if?": turns the pointer, the keys and the controls into moves, and keeps the layouts for undoing them.

const STEPS_ALONG_THE_FLOOR = 1000n;
const PIXELS_OF_A_CLICK = 3;
const LEFT = -1;
const RIGHT = 1;

class WhatIf {
    constructor(section) {
        section.hidden = false;
        this.section = section;
        this.plant = new Plant(JSON.parse(section.dataset.plant), section.dataset.flows);
        this.floor = new Floor(this.plant, this.control("floor"));
        this.outcome = new Outcome(this.plant, section);

        this.layout = this.plant.proposed;
        this.earlierLayouts = [];
        this.chosen = this.layout.order()[0];
        this.drag = null;

        for (const facility of this.layout.order()) {
            this.control("machine").add(new Option(this.plant.names[facility], facility));
        }
        this.redraw();
        this.step = roundStep(this.floor.length / STEPS_ALONG_THE_FLOOR);
    }

    control(id) {
        return this.section.querySelector(`#${id}`);
    }

    listen() {
        const on = (id, type, action) => this.control(id).addEventListener(type, action);
        on("floor", "pointerdown", event => this.grab(event));
        on("floor", "pointermove", event => this.pull(event));
        on("floor", "pointerup", () => this.drop());
        on("floor", "pointercancel", () => this.cancelDrag());
        on("floor", "keydown", event => this.press(event));
        on("machine", "change", event => this.choose(Number(event.target.value)));
        on("start", "change", event => this.type(event.target));
        on("swap-left", "click", () => this.swap(LEFT));
        on("swap-right", "click", () => this.swap(RIGHT));
        if (this.plant.hasTwoRows) on("cross", "click", () => this.cross());
        on("zoom", "input", event => this.zoomTo(2 ** Number(event.target.value)));
        on("undo", "click", () => this.undo());
        on("reset", "click", () => this.adopt(this.plant.proposed));
        on("save", "click", () => saveLayout(this.layout));
        addEventListener("resize", () => this.redraw());
    }

    grab(event) {
        const facility = this.floor.facilityAt(event.target);
        if (facility < 0 || event.button !== 0) return;
        this.floor.element.setPointerCapture(event.pointerId);
        this.chosen = facility;
        this.drag = { fromPixel: event.clientX, layout: this.layout };
        this.show(this.layout);
    }

    pull(event) {
        if (this.drag === null) return;
        const pixels = event.clientX - this.drag.fromPixel;
        const wanted = this.layout.starts[this.chosen] + this.floor.lengthOfPixels(pixels);
        const onFloor = least(wanted, this.floor.length - this.plant.lengths[this.chosen]);
        const nearestStep = ((onFloor + this.step / 2n) / this.step) * this.step;
        const row = this.floor.rowAt(event.clientY);
        if (Math.abs(pixels) > PIXELS_OF_A_CLICK) this.drag.layout = this.movedTo(nearestStep, row);
        else this.drag.layout = this.straightTo(row);
        this.show(this.drag.layout);
    }

    drop() {
        if (this.drag === null) return;
        const { layout } = this.drag;
        this.drag = null;
        this.adopt(layout);
    }

    cancelDrag() {
        this.drag = null;
        this.show(this.layout);
    }

    press(event) {
        const hasCommandKey = event.ctrlKey || event.metaKey;
        const move = direction => (event.shiftKey ? this.swap(direction) : this.nudge(direction));
        const crosses = event.shiftKey && this.plant.hasTwoRows;
        const plainActions = {
            ArrowLeft: () => move(LEFT),
            ArrowRight: () => move(RIGHT),
            ArrowUp: () => (crosses ? this.adopt(this.straightTo(1)) : this.chooseNeighbour(LEFT)),
            ArrowDown: () => (crosses ? this.adopt(this.straightTo(2)) : this.chooseNeighbour(RIGHT)),
            Escape: () => this.cancelDrag(),
        };
        const actions = hasCommandKey ? { z: () => this.undo() } : plainActions;
        if (event.altKey || !(event.key in actions)) return;
        event.preventDefault();
        actions[event.key]();
    }

    type(input) {
        const start = parseDecimal(input.value, this.plant.places);
        const finest = this.plant.formatLength(1n);
        input.setCustomValidity(start === null ? `Give a number of 0 or more, in steps of ${finest}.` : "");
        if (input.reportValidity()) this.adopt(this.movedTo(start));
    }

    /** One step, or past the neighbour where there is no room for a step. */
    nudge(direction) {
        const layout = this.movedTo(this.layout.starts[this.chosen] + BigInt(direction) * this.step);
        if (layout.equals(this.layout)) this.swap(direction);
        else this.adopt(layout);
    }

    swap(direction) {
        this.adopt(new Move(this.layout, this.chosen).pastNeighbour(direction));
    }

    cross() {
        this.adopt(this.straightTo(this.layout.rows[this.chosen] === 1 ? 2 : 1));
    }

    /** The layout with the chosen facility in a row, as near as may be to the start that it has. */
    straightTo(row) {
        if (row === this.layout.rows[this.chosen]) return this.layout;
        return this.movedTo(this.layout.starts[this.chosen], row);
    }

    movedTo(start, row = this.layout.rows[this.chosen]) {
        const move = new Move(this.layout, this.chosen, row);
        return this.control("make-room").checked ? move.makingRoom(start) : move.alone(start);
    }

    chooseNeighbour(direction) {
        const order = this.layout.order();
        this.choose(order[order.indexOf(this.chosen) + direction] ?? this.chosen);
    }

    choose(facility) {
        this.chosen = facility;
        this.settle();
    }

    zoomTo(factor) {
        this.floor.zoom(factor);
        this.settle();
    }

    adopt(layout) {
        if (!layout.equals(this.layout)) this.earlierLayouts.push(this.layout);
        this.layout = layout;
        this.settle();
    }

    undo() {
        this.layout = this.earlierLayouts.pop() ?? this.layout;
        this.settle();
    }

    /** Shows the end of an action, and tells it to a screen reader. */
    settle() {
        this.redraw();
        this.floor.reveal(this.chosen);
        const start = this.plant.formatLength(this.layout.starts[this.chosen]);
        const inRow = this.plant.hasTwoRows ? ` in row ${this.layout.rows[this.chosen]}` : "";
        const place = `${this.plant.names[this.chosen]} starts at ${start}${inRow}`;
        this.control("announcement").textContent = `${place}. ${this.outcome.summary()}`;
    }

    redraw() {
        this.floor.fit(this.layout);
        this.show(this.layout);
    }

    show(layout) {
        const faults = new RuleCheck(layout).faults();
        this.floor.show(layout, this.chosen, faults);
        this.outcome.show(layout, faults);

        const isChanged = !layout.equals(this.plant.proposed);
        this.section.classList.toggle("untouched", !isChanged);
        this.control("machine").value = this.chosen;
        this.control("start").value = formatDecimal(layout.starts[this.chosen], this.plant.places);
        this.control("start").setCustomValidity("");
        // A button that is really disabled would lose the keyboard's focus.
        this.control("undo").setAttribute("aria-disabled", this.earlierLayouts.length === 0);
        this.control("reset").setAttribute("aria-disabled", !isChanged);
    }
}

for (const section of document.querySelectorAll("section[data-plant]")) {
    new WhatIf(section).listen();
}
