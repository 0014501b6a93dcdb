// "What if?": turns the pointer, the keys and the controls into moves, and keeps the layouts for undoing them.

const STEPS_ALONG_THE_FLOOR = 1000n;
const PIXELS_OF_A_CLICK = 3;
const PIXELS_OF_A_SNAP = 7;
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
        // A host puts its own in the place of these.
        this.save = download;
        this.afterAction = () => {};

        for (const facility of this.layout.order()) {
            this.control("machine").add(new Option(this.plant.names[facility], facility));
        }
        this.redraw();
        this.step = roundStep(this.floor.length / STEPS_ALONG_THE_FLOOR);
    }

    control(id) {
        return this.section.querySelector(`#${id}`);
    }

    on(id, type, action) {
        this.control(id).addEventListener(type, action);
    }

    listen() {
        const on = this.on.bind(this);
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
        on("save", "click", () => this.save(this.plant.csv.file, layoutCsv(this.layout)));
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
        const row = this.floor.rowAt(event.clientY);
        const isClick = Math.abs(pixels) <= PIXELS_OF_A_CLICK && row === this.layout.rows[this.chosen];
        this.drag.layout = isClick ? this.layout : this.movedTo(this.draggedStart(pixels, row), row);
        this.show(this.drag.layout);
    }

    /** Squarely across from another facility if that is near, and else a round number. */
    draggedStart(pixels, row) {
        const start = this.layout.starts[this.chosen];
        const goesStraight = Math.abs(pixels) <= PIXELS_OF_A_CLICK;
        const lastStart = this.floor.length - this.plant.lengths[this.chosen];
        const wanted = goesStraight ? start : least(start + this.floor.lengthOfPixels(pixels), lastStart);
        const facing = this.facingStartNear(wanted, row, this.floor.lengthOfPixels(PIXELS_OF_A_SNAP));
        return facing ?? (goesStraight ? start : ((wanted + this.step / 2n) / this.step) * this.step);
    }

    /** The nearest start within reach that is squarely across from another facility, if there is one. */
    facingStartNear(wanted, row, reach) {
        if (!this.plant.allowsGaps) return undefined;
        const distance = start => absolute(start - wanted);
        const isNear = start => start >= 0n && distance(start) <= reach;
        const near = this.layout.facingStarts(this.chosen, row).filter(isNear);
        return near.sort((a, b) => Number(distance(a) - distance(b)))[0];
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

    /** One step, or past the neighbour where there is no room for one. It stops squarely across from another. */
    nudge(direction) {
        const wanted = this.layout.starts[this.chosen] + BigInt(direction) * this.step;
        const facing = this.facingStartNear(wanted, this.layout.rows[this.chosen], this.step - 1n);
        const layout = this.movedTo(facing ?? wanted);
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
        const verb = this.plant.pins.has(this.chosen) ? "is pinned" : "starts";
        const place = `${this.plant.names[this.chosen]} ${verb} at ${start}${inRow}`;
        this.control("announcement").textContent = `${place}. ${this.outcome.summary()}`;
        this.afterAction();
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

const whatIfSection = document.querySelector("section[data-plant]");
const whatIf = whatIfSection === null ? null : new WhatIf(whatIfSection);
whatIf?.listen();
