// The aisle of the floor on which facilities are dragged. It shows the largest flows of the one that is held.

const MOST_FLOWS_IN_AISLE = 12;

class Aisle {
    constructor(plant, svg) {
        this.plant = plant;
        this.svg = svg;
        svg.classList.add("highlight");
    }

    /** The row that is nearer to a height on the screen. */
    rowAt(clientY) {
        const { top, height } = this.svg.getBoundingClientRect();
        return clientY < top + height / 2 ? 1 : 2;
    }

    /** The floor's length is that of the whole aisle. */
    show(layout, chosen, floorLength) {
        const { width, height } = this.svg.getBoundingClientRect();
        // A frame may have no size yet, and is drawn again when it gets one.
        if (height === 0) return;
        this.svg.setAttribute("viewBox", `0 ${-height} ${width} ${height}`);
        // Paper has another width than the screen.
        this.svg.setAttribute("preserveAspectRatio", "none");
        const endAt = facility => ({
            x: (width * Number(layout.twiceCentre(facility))) / Number(2n * floorLength),
            y: layout.rows[facility] === 1 ? -height : 0,
        });
        const flows = this.plant.flows
            .filter(({ a, b }) => a === chosen || b === chosen)
            .sort((one, other) => Number(absolute(other.amount) - absolute(one.amount)))
            .slice(0, MOST_FLOWS_IN_AISLE)
            .map(({ a, b, amount }) => ({ from: endAt(a), to: endAt(b), amount: Number(amount) }));
        new FlowCurves(this.svg.dataset.arc, height, true).draw(this.svg, flows);
        if (layout.facingStarts(chosen, layout.rows[chosen]).includes(layout.starts[chosen])) {
            this.drawCentreLine(endAt(chosen).x, height);
        }
    }

    /** Shows that two facilities face each other squarely. */
    drawCentreLine(x, height) {
        const line = document.createElementNS(this.svg.namespaceURI, "path");
        line.setAttribute("d", `M${x} 0v${-height}`);
        line.classList.add("facing");
        this.svg.append(line);
    }
}
