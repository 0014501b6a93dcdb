// The page in a frame of a program that can solve, such as srflp.html. Nothing here acts before the host's first word.
// A message names its kind in the field `srflp`. Facilities and slots count from 0, and a start is an exact decimal.
//
//   from the host  host    { pins, pinRules }   the pinned facilities, and how many rules it added last to hold them
//                  show    { id }               asks for a section to be scrolled to
//   to the host    layout  { pins: [{ facility, start, row, slot }], csv, faults }   after each action
//                  solve   the same             asks for a new plan round the pins
//                  save    { name, text }       asks for a download, which a sandboxed frame cannot make
//                  height  { pixels }           whenever the page's height changes

function tellHost(kind, fields) {
    // A host that was opened from a file has no origin to name.
    parent.postMessage({ srflp: kind, ...fields }, "*");
}

/** The controls that pin facilities where they stand in a "What if?", and ask the host to solve again. */
class Pinning {
    constructor(whatIf) {
        this.whatIf = whatIf;
        this.plant = whatIf.plant;
    }

    listen() {
        const { whatIf } = this;
        whatIf.on("pin", "click", () => this.toggle());
        whatIf.on("floor", "dblclick", event => {
            // The floor has captured the pointer, so the event's target is never a facility.
            const pointedAt = document.elementFromPoint(event.clientX, event.clientY);
            if (whatIf.floor.facilityAt(pointedAt) === whatIf.chosen) this.toggle();
        });
        whatIf.on("floor", "keydown", event => {
            const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.repeat);
            if (isPlain && event.key.toLowerCase() === "p") this.toggle();
        });
        whatIf.on("solve-again", "click", () => tellHost("solve", this.state()));
        whatIf.save = (name, text) => tellHost("save", { name, text });
        whatIf.afterAction = () => this.report();
    }

    hold(pins, pinRules) {
        this.plant.dropPinRules(pinRules);
        this.plant.pins = new Set(pins.filter(facility => facility in this.plant.names));
        this.whatIf.redraw();
        this.report();
    }

    toggle() {
        const { chosen } = this.whatIf;
        if (!this.canToggle(chosen)) return;
        const wasPinned = this.plant.pins.delete(chosen);
        if (!wasPinned) this.plant.pins.add(chosen);
        this.whatIf.settle();
    }

    /** A pin on what a rule fixes would repeat the rule or contradict it. */
    canToggle(facility) {
        return this.plant.pins.has(facility) || !this.plant.fixed.has(facility);
    }

    report() {
        const { chosen } = this.whatIf;
        const button = this.whatIf.control("pin");
        button.textContent = `${this.plant.pins.has(chosen) ? "Unpin" : "Pin"} ${this.plant.names[chosen]}`;
        button.title = this.canToggle(chosen) ? "" : "A rule fixes this facility.";
        button.setAttribute("aria-disabled", !this.canToggle(chosen));

        const names = this.pinned().map(facility => this.plant.names[facility]);
        const advice = "Nothing is pinned, so solving again may undo what you have dragged.";
        this.whatIf.control("pins").textContent = names.length === 0 ? advice : `Pinned: ${names.join(", ")}`;
        tellHost("layout", this.state());
    }

    /** From left to right. */
    pinned() {
        return this.whatIf.layout.order().filter(facility => this.plant.pins.has(facility));
    }

    state() {
        const { layout } = this.whatIf;
        const check = new RuleCheck(layout);
        const pins = this.pinned().map(facility => ({
            facility,
            start: formatDecimal(layout.starts[facility], this.plant.places),
            row: layout.rows[facility],
            slot: check.slots[facility],
        }));
        return { pins, csv: layoutCsv(layout), faults: check.faults().length };
    }
}

/** A page with too many facilities has no "What if?", and then no pins. */
function listenToHost(whatIf) {
    const page = document.documentElement;
    const pinning = whatIf === null ? null : new Pinning(whatIf);

    function beHosted({ pins = [], pinRules = 0 }) {
        if (!page.classList.contains("hosted")) {
            page.classList.add("hosted");
            new ResizeObserver(() => tellHost("height", { pixels: page.offsetHeight })).observe(page);
            pinning?.listen();
        }
        pinning?.hold(pins, pinRules);
    }

    function show({ id }) {
        const section = document.getElementById(id);
        section?.scrollIntoView();
        section?.querySelector("[tabindex]")?.focus({ preventScroll: true });
    }

    addEventListener("message", ({ source, data }) => {
        if (source !== parent) return;
        if (data?.srflp === "host") beHosted(data);
        if (data?.srflp === "show") show(data);
    });
}

if (parent !== window) listenToHost(whatIf);
