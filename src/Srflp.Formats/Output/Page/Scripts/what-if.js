// "What if?": turns the pointer, the keys and the controls into moves, and keeps the layouts for undoing them.

const STEPS_ALONG_THE_FLOOR = 1000n;
const PIXELS_OF_A_CLICK = 3;
const LEFT = -1;
const RIGHT = 1;

const areSameLayout = (a, b) => a.every((start, facility) => start === b[facility]);

class WhatIf {
    constructor(section) {
        section.hidden = false;
        this.section = section;
        this.plant = new Plant(JSON.parse(section.dataset.plant), section.dataset.flows);
        this.floor = new Floor(this.plant, this.control("floor"));
        this.outcome = new Outcome(this.plant, section);

        this.starts = this.plant.proposed;
        this.earlierLayouts = [];
        this.chosen = this.plant.order(this.starts)[0];
        this.drag = null;

        for (const facility of this.plant.order(this.starts)) {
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
        on("zoom", "input", event => this.zoomTo(2 ** Number(event.target.value)));
        on("undo", "click", () => this.undo());
        on("reset", "click", () => this.adopt(this.plant.proposed));
        on("save", "click", () => saveLayout(this.plant, this.starts));
        addEventListener("resize", () => this.floor.fit(this.starts));
    }

    grab(event) {
        const facility = this.floor.facilityAt(event.target);
        if (facility < 0 || event.button !== 0) return;
        this.floor.element.setPointerCapture(event.pointerId);
        this.chosen = facility;
        this.drag = { fromPixel: event.clientX, starts: this.starts };
        this.show(this.starts);
    }

    pull(event) {
        if (this.drag === null) return;
        const pixels = event.clientX - this.drag.fromPixel;
        const wanted = this.starts[this.chosen] + this.floor.lengthOfPixels(pixels);
        const onFloor = least(wanted, this.floor.length - this.plant.lengths[this.chosen]);
        const nearestStep = ((onFloor + this.step / 2n) / this.step) * this.step;
        this.drag.starts = Math.abs(pixels) <= PIXELS_OF_A_CLICK ? this.starts : this.movedTo(nearestStep);
        this.show(this.drag.starts);
    }

    drop() {
        if (this.drag === null) return;
        const { starts } = this.drag;
        this.drag = null;
        this.adopt(starts);
    }

    cancelDrag() {
        this.drag = null;
        this.show(this.starts);
    }

    press(event) {
        const hasCommandKey = event.ctrlKey || event.metaKey;
        const move = direction => (event.shiftKey ? this.swap(direction) : this.nudge(direction));
        const plainActions = {
            ArrowLeft: () => move(LEFT),
            ArrowRight: () => move(RIGHT),
            ArrowUp: () => this.chooseNeighbour(LEFT),
            ArrowDown: () => this.chooseNeighbour(RIGHT),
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
        const starts = this.movedTo(this.starts[this.chosen] + BigInt(direction) * this.step);
        if (areSameLayout(starts, this.starts)) this.swap(direction);
        else this.adopt(starts);
    }

    swap(direction) {
        this.adopt(new Move(this.plant, this.starts, this.chosen).pastNeighbour(direction));
    }

    movedTo(start) {
        const move = new Move(this.plant, this.starts, this.chosen);
        return this.control("make-room").checked ? move.makingRoom(start) : move.alone(start);
    }

    chooseNeighbour(direction) {
        const order = this.plant.order(this.starts);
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

    adopt(starts) {
        if (!areSameLayout(starts, this.starts)) this.earlierLayouts.push(this.starts);
        this.starts = starts;
        this.settle();
    }

    undo() {
        this.starts = this.earlierLayouts.pop() ?? this.starts;
        this.settle();
    }

    /** Shows the end of an action, and tells it to a screen reader. */
    settle() {
        this.redraw();
        this.floor.reveal(this.chosen);
        const place = `${this.plant.names[this.chosen]} starts at ${this.plant.formatLength(this.starts[this.chosen])}`;
        this.control("announcement").textContent = `${place}. ${this.outcome.summary()}`;
    }

    redraw() {
        this.floor.fit(this.starts);
        this.show(this.starts);
    }

    show(starts) {
        const faults = new RuleCheck(this.plant, starts).faults();
        this.floor.show(starts, this.chosen, faults);
        this.outcome.show(starts, faults);

        const isChanged = !areSameLayout(starts, this.plant.proposed);
        this.section.classList.toggle("untouched", !isChanged);
        this.control("machine").value = this.chosen;
        this.control("start").value = formatDecimal(starts[this.chosen], this.plant.places);
        this.control("start").setCustomValidity("");
        // A button that is really disabled would lose the keyboard's focus.
        this.control("undo").setAttribute("aria-disabled", this.earlierLayouts.length === 0);
        this.control("reset").setAttribute("aria-disabled", !isChanged);
    }
}

for (const section of document.querySelectorAll("section[data-plant]")) {
    new WhatIf(section).listen();
}
