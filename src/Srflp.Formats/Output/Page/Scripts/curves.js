// The line that a flow takes, as FlowCurves.cs draws it. An end is a point { x, y }. The lower row is at y = 0.

const THINNEST_CURVE = 0.6;

class FlowCurves {
    /** The shape has the numbers of FlowCurves.cs. The room is the aisle's width, or what is free above one row. */
    constructor(shape, room, hasAisle) {
        [this.power, this.rise, this.backwardRise, this.reach] = shape.split(" ").map(Number);
        this.room = room;
        this.hasAisle = hasAisle;
    }

    /** Fills a layer with flows, of which the first is the largest. Each has its two ends and its amount. */
    draw(layer, flows) {
        // The more lines there are, the thinner they must be.
        const thickest = Math.max(1.5, Math.min(11, 70 / flows.length));
        const paths = flows.map(flow => {
            const thickness = Math.max(THINNEST_CURVE, thickest * Math.abs(flow.amount / flows[0].amount));
            const direction = flow.isBackward ? "backward" : "forward";
            const path = document.createElementNS(layer.namespaceURI, "path");
            path.setAttribute("d", flow.from.y === flow.to.y ? this.arc(flow) : this.crossing(flow, thickness));
            path.setAttribute("stroke-width", thickness);
            path.classList.add(flow.amount < 0 ? "apart" : direction);
            return path;
        });
        layer.replaceChildren(...paths);
    }

    arc({ from, to, isBackward }) {
        const left = Math.min(from.x, to.x);
        const right = Math.max(from.x, to.x);
        const rise = (isBackward ? this.backwardRise : this.rise) * (right - left) ** this.power;
        const clockwise = from.y < 0 ? 0 : 1;
        return `M${left} ${from.y}A${(right - left) / 2} ${this.fitted(rise)} 0 0 ${clockwise} ${right} ${from.y}`;
    }

    fitted(rise) {
        // An arc that the picture left out may be taller than the picture.
        if (!this.hasAisle) return Math.min(this.room, rise);
        const most = this.reach * this.room;
        return most * Math.tanh(rise / most);
    }

    crossing({ from, to, isTwoWay }, thickness) {
        const lane = isTwoWay ? thickness / 2 + 0.5 : 0;
        const sideways = from.y < 0 ? -lane : lane;
        const middle = (from.y + to.y) / 2 + Math.sign(to.x - from.x) * lane;
        const fromX = from.x + sideways;
        const toX = to.x + sideways;
        return `M${fromX} ${from.y}C${fromX} ${middle} ${toX} ${middle} ${toX} ${to.y}`;
    }
}
