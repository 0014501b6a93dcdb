// Pointing at a box, tapping it or reaching it with the arrow keys draws its flows over the faded rest.

const NO_BOX = -1;
const MARGIN_ABOVE_ARCS = 6;
// Coordinates are rounded, so centres that face each other may differ by this.
const ROUNDING_OF_CENTRES = 0.02;

class RowFigure {
    /** A figure has two pictures of the same boxes, of which one is for phones. */
    constructor(figure, svg) {
        this.figure = figure;
        // For each box: how many flows it has, and then [from, to, amount] of the largest, in falling order.
        this.links = JSON.parse(figure.dataset.links);
        this.isDirected = figure.dataset.directed === "1";

        this.svg = svg;
        this.titles = figure.querySelectorAll(".box > title");
        this.boxes = [...this.svg.querySelectorAll(".box")];
        this.caption = figure.querySelector("figcaption");
        this.hint = this.caption.textContent;
        this.layer = document.createElementNS(this.svg.namespaceURI, "g");
        this.layer.classList.add("highlight");
        this.svg.querySelector(".flows").after(this.layer);
        this.chosen = NO_BOX;

        this.aisleWidth = svg.querySelector(".aisle")?.height.baseVal.value;
        const hasAisle = this.aisleWidth !== undefined;
        this.curves = new FlowCurves(figure.dataset.arc, this.aisleWidth ?? this.roomAboveRow(), hasAisle);
    }

    listen() {
        this.svg.tabIndex = 0;
        this.svg.addEventListener("pointerover", event => {
            this.choose(this.boxes.indexOf(event.target.closest(".box")));
        });
        this.svg.addEventListener("pointerleave", event => {
            // A finger leaves as soon as it has tapped.
            if (event.pointerType !== "touch") this.choose(NO_BOX);
        });
        this.svg.addEventListener("keydown", event => this.step(event));
        this.svg.addEventListener("blur", () => this.choose(NO_BOX));
        addEventListener("beforeprint", () => this.choose(NO_BOX));
    }

    step(event) {
        const boxByKey = {
            ArrowRight: Math.min(this.chosen + 1, this.boxes.length - 1),
            ArrowLeft: Math.max(this.chosen - 1, 0),
            Escape: NO_BOX,
        };
        if (!(event.key in boxByKey)) return;
        event.preventDefault();
        this.choose(boxByKey[event.key]);
    }

    choose(box) {
        if (box === this.chosen) return;
        this.chosen = box;
        const [count, ...links] = this.links[box] ?? [0];
        const flows = links.map(([from, to, amount]) => ({ from, to, amount }));

        const partners = new Set(flows.flatMap(flow => [flow.from, flow.to]));
        this.figure.classList.toggle("lit", box !== NO_BOX);
        this.boxes.forEach((element, index) => {
            element.classList.toggle("chosen", index === box);
            element.classList.toggle("partner", index !== box && partners.has(index));
        });
        this.curves.draw(this.layer, flows.map(flow => this.curve(flow, flows)));
        this.caption.textContent = box === NO_BOX ? this.hint : this.describe(box, flows, count);
    }

    curve(flow, flows) {
        const from = this.endAt(flow.from);
        const to = this.endAt(flow.to);
        const isStraightAcross = from.y !== to.y && Math.abs(from.x - to.x) < ROUNDING_OF_CENTRES;
        const isBackward = this.isDirected && flow.from > flow.to && !isStraightAcross;
        const isTwoWay = flows.some(other => other.from === flow.to && other.to === flow.from);
        return { from, to, amount: flow.amount, isBackward, isTwoWay };
    }

    roomAboveRow() {
        const shiftDown = this.svg.querySelector(".row").transform.baseVal[0].matrix.f;
        return shiftDown - MARGIN_ABOVE_ARCS;
    }

    /** Where flows meet a box. Only those of the upper row are shifted. */
    endAt(box) {
        const rect = this.boxes[box].querySelector("rect");
        const isUpper = this.boxes[box].hasAttribute("transform");
        return { x: rect.x.baseVal.value + rect.width.baseVal.value / 2, y: isUpper ? -this.aisleWidth : 0 };
    }

    // A title reads "name: start to end".
    name(box) {
        const title = this.titles[box].textContent;
        return title.slice(0, title.lastIndexOf(": "));
    }

    describe(box, flows, count) {
        const choice = flows.length < count ? ` (the ${flows.length} largest of ${count} flows)` : "";
        const list = flows.map(flow => this.describeFlow(box, flow)).join(", ");
        return `${this.name(box)}${choice}: ${list || "no flows"}`;
    }

    describeFlow(box, { from, to, amount }) {
        const isOutgoing = from === box;
        const direction = isOutgoing ? "to" : "from";
        const partner = this.name(isOutgoing ? to : from);
        return `${groupDigits(String(amount))} ${this.isDirected ? direction : "with"} ${partner}`;
    }
}

for (const figure of document.querySelectorAll("figure[data-links]")) {
    for (const svg of figure.querySelectorAll("svg")) new RowFigure(figure, svg).listen();
}
