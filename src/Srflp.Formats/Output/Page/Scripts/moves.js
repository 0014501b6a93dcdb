// The ways to move one facility. Each gives a new layout, and none takes a facility past the left wall.

class Move {
    /** The row is the one in which the mover ends up. */
    constructor(layout, mover, row = layout.rows[mover]) {
        const { plant } = layout;
        this.plant = plant;
        this.layout = layout;
        this.mover = mover;
        this.row = row;
        this.crosses = row !== layout.rows[mover];
        this.rows = layout.rows.map((old, facility) => (facility === mover ? row : old));
        this.others = layout.orderIn(row).filter(facility => facility !== mover);
        // The others hop over the free stretches and the facilities that are fixed or pinned.
        const firm = this.others.filter(facility => plant.standsFirm(facility));
        const taken = firm.map(facility => ({
            from: layout.starts[facility] - plant.clearance,
            to: layout.end(facility) + plant.clearance,
        }));
        this.obstacles = [...plant.freeStretches.filter(stretch => stretch.row === row), ...taken];
    }

    /** Nothing else moves, so the mover may land on another. */
    alone(start) {
        const starts = [...this.layout.starts];
        starts[this.mover] = greatest(0n, start);
        return new Layout(this.plant, starts, this.rows);
    }

    /** The mover and its neighbour change places. The direction is -1 for the left one, and 1 for the right one. */
    pastNeighbour(direction) {
        const order = this.layout.orderIn(this.row);
        const neighbour = order[order.indexOf(this.mover) + direction];
        if (neighbour === undefined) return this.layout;
        const [left, right] = direction > 0 ? [this.mover, neighbour] : [neighbour, this.mover];
        const starts = [...this.layout.starts];
        starts[right] = this.layout.starts[left];
        starts[left] = greatest(0n, this.layout.end(right) - this.plant.lengths[left]);
        return new Layout(this.plant, starts, this.rows);
    }

    /** The others are pushed aside, and the mover comes as near to the start as leaves them room. */
    makingRoom(wanted) {
        const movable = this.others.filter(facility => !this.plant.standsFirm(facility));
        const left = movable.filter(facility => this.endsUpLeft(facility, wanted));
        const right = movable.filter(facility => !this.endsUpLeft(facility, wanted));

        const starts = [...this.layout.starts];
        if (this.plant.allowsGaps) {
            const start = least(wanted, this.rightmostStart(right) ?? wanted);
            starts[this.mover] = greatest(this.leftmostStart(left), start);
            this.pushLeft(starts, left);
            this.pushRight(starts, right);
        } else {
            // The row that the mover leaves closes up.
            this.pack(starts, this.layout.order().filter(facility => this.rows[facility] !== this.row));
            this.pack(starts, [...left, this.mover, ...right]);
        }
        return new Layout(this.plant, starts, this.rows);
    }

    /** The mover passes a facility's centre with its leading edge, or with its own centre if it comes from across. */
    endsUpLeft(facility, wanted) {
        const length = this.plant.lengths[this.mover];
        if (this.crosses) return this.layout.twiceCentre(facility) < 2n * wanted + length;
        const goesRight = wanted > this.layout.starts[this.mover];
        const leadingEdge = goesRight ? wanted + length : wanted;
        return this.layout.twiceCentre(facility) < 2n * leadingEdge;
    }

    pack(starts, order) {
        let edge = 0n;
        for (const facility of order) {
            starts[facility] = edge;
            edge += this.plant.lengths[facility] + this.plant.clearance;
        }
    }

    leftmostStart(left) {
        let edge = 0n;
        for (const facility of left) {
            edge = this.firstFit(facility, edge) + this.plant.lengths[facility] + this.plant.clearance;
        }
        return edge;
    }

    /** Null if nothing limits it. */
    rightmostStart(right) {
        let edge = this.plant.rightWall;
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
            if (this.layout.end(facility) > edge) starts[facility] = greatest(0n, this.lastFit(facility, edge));
            pusher = facility;
        }
    }

    pushRight(starts, right) {
        let pusher = this.mover;
        for (const facility of right) {
            const edge = starts[pusher] + this.plant.lengths[pusher] + this.plant.clearance;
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
