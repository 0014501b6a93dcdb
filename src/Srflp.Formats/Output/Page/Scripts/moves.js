// The ways to move one facility. Each gives a new layout, and none takes a facility past the left wall.

class Move {
    constructor(plant, starts, mover) {
        this.plant = plant;
        this.starts = starts;
        this.mover = mover;
        // The others hop over the free stretches and the fixed facilities.
        const fixed = [...plant.fixed].filter(facility => facility !== mover);
        const taken = fixed.map(facility => ({
            from: starts[facility] - plant.clearance,
            to: plant.end(starts, facility) + plant.clearance,
        }));
        this.obstacles = [...plant.freeStretches, ...taken];
    }

    /** Nothing else moves, so the mover may land on another. */
    alone(start) {
        const starts = [...this.starts];
        starts[this.mover] = greatest(0n, start);
        return starts;
    }

    /** The mover and its neighbour change places. The direction is -1 for the left one, and 1 for the right one. */
    pastNeighbour(direction) {
        const order = this.plant.order(this.starts);
        const neighbour = order[order.indexOf(this.mover) + direction];
        if (neighbour === undefined) return this.starts;
        const [left, right] = direction > 0 ? [this.mover, neighbour] : [neighbour, this.mover];
        const starts = [...this.starts];
        starts[right] = this.starts[left];
        starts[left] = greatest(0n, this.plant.end(this.starts, right) - this.plant.lengths[left]);
        return starts;
    }

    /** The others are pushed aside, and the mover comes as near to the start as leaves them room. */
    makingRoom(wanted) {
        const isMovable = facility => facility !== this.mover && !this.plant.fixed.has(facility);
        const others = this.plant.order(this.starts).filter(isMovable);
        const left = others.filter(facility => this.endsUpLeft(facility, wanted));
        const right = others.filter(facility => !this.endsUpLeft(facility, wanted));

        const start = greatest(this.leftmostStart(left), least(wanted, this.rightmostStart(right) ?? wanted));
        const starts = this.alone(start);
        this.pushLeft(starts, left);
        this.pushRight(starts, right);
        return starts;
    }

    /** The mover passes a facility when its leading edge passes that one's centre. */
    endsUpLeft(facility, wanted) {
        const goesRight = wanted > this.starts[this.mover];
        const leadingEdge = goesRight ? wanted + this.plant.lengths[this.mover] : wanted;
        const twiceCentre = this.starts[facility] + this.plant.end(this.starts, facility);
        return twiceCentre < 2n * leadingEdge;
    }

    leftmostStart(left) {
        let edge = 0n;
        for (const facility of left) {
            edge = this.firstFit(facility, edge) + this.plant.lengths[facility] + this.plant.clearance;
        }
        return edge;
    }

    /** Null if nothing limits it. A row that may have no gaps keeps its length. */
    rightmostStart(right) {
        let edge = this.plant.allowsGaps ? this.plant.rightWall : this.plant.rowEnd(this.starts);
        if (edge === null) return null;
        for (const facility of [...right].reverse()) {
            edge = this.lastFit(facility, edge) - this.plant.clearance;
        }
        return edge - this.plant.lengths[this.mover];
    }

    pushLeft(starts, left) {
        let pusher = this.mover;
        for (const facility of [...left].reverse()) {
            const edge = starts[pusher] - this.plant.clearance;
            if (this.plant.end(starts, facility) > edge) starts[facility] = greatest(0n, this.lastFit(facility, edge));
            pusher = facility;
        }
    }

    pushRight(starts, right) {
        let pusher = this.mover;
        for (const facility of right) {
            const edge = this.plant.end(starts, pusher) + this.plant.clearance;
            if (starts[facility] < edge) starts[facility] = this.firstFit(facility, edge);
            pusher = facility;
        }
    }

    /** The least start, at or after an edge, that is clear of the obstacles. */
    firstFit(facility, edge) {
        const obstacle = this.obstacleAt(facility, edge);
        return obstacle === undefined ? edge : this.firstFit(facility, obstacle.to);
    }

    /** The greatest start that is clear of the obstacles, and with which the facility ends by an edge. */
    lastFit(facility, edge) {
        const start = edge - this.plant.lengths[facility];
        const obstacle = this.obstacleAt(facility, start);
        return obstacle === undefined ? start : this.lastFit(facility, obstacle.from);
    }

    obstacleAt(facility, start) {
        return this.obstacles.find(({ from, to }) => start < to && start + this.plant.lengths[facility] > from);
    }
}
