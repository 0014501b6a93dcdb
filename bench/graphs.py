#!/usr/bin/env python3
"""Measures srflp on large sparse graphs, and prints a Markdown table.

  petit     Petit's graphs against the best values of 2008, for 30 s on all processors
  meshes    the three meshes of METIS against gecko, on one thread
  theorems  generated graphs whose optimum is known, for 60 s on all processors
"""
from __future__ import annotations

import argparse
import json
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import harness
import known_graphs
from known_graphs import Edge

METIS_EXAMPLES = Path("/usr/share/doc/libmetis-dev/examples/graphs")
PETIT_SECONDS = 30
THEOREM_SECONDS = 60
THEOREMS = [("grid", 1000), ("tree", 17), ("hypercube", 16), ("path", 1_000_000)]


@dataclass(frozen=True)
class Run:
    """One process of srflp."""

    size: int
    cost: int
    seconds: float
    mebibytes: int

    def above(self, value: int) -> str:
        return f"{100 * (self.cost / value - 1):+.3f} %"


def read_edges(path: Path) -> list[Edge]:
    """Reads a Matrix Market or a METIS file without weights. Nodes count from 1."""
    if not path.exists():
        sys.exit(f"{path} is missing: {harness.WHERE_TO_GET}")
    lines = [line for line in path.read_text(encoding="ascii").splitlines() if not line.startswith("%")]
    rows = [[int(word) for word in line.split()] for line in lines[1:]]
    if path.suffix == ".mtx":
        return [(a, b) for a, b in rows]
    return [(a, b) for a, partners in enumerate(rows, start=1) for b in partners if b < a]


def solve(srflp: str, path: Path, *flags: object) -> Run:
    """Runs srflp, and recomputes the cost of its layout."""
    with tempfile.NamedTemporaryFile("r") as memory:
        timed = ["/usr/bin/time", "--format", "%M", "--output", memory.name]
        result = json.loads(harness.output_of([*timed, srflp, "solve", path, "--json", *flags]))
        kibibytes = int(memory.read())

    order = result["order"]
    if sorted(order) != list(range(1, len(order) + 1)):
        sys.exit(f"{path.stem}: the order does not hold each node once")
    slots = {node: slot for slot, node in enumerate(order)}
    if sum(abs(slots[a] - slots[b]) for a, b in read_edges(path)) != result["cost"]:
        sys.exit(f"{path.stem}: the reported cost, {result['cost']}, is not the cost of the reported order")
    return Run(len(order), result["cost"], result["seconds"], kibibytes // 1024)


def print_row(*cells: object) -> None:
    print(harness.table_row(cells), flush=True)


def petit(options: argparse.Namespace) -> None:
    print(harness.table_head(["graph", "n", "edges", "value of 2008", "srflp", "difference"]))
    for row in harness.read_tsv(harness.BENCH / "reference" / "petit.tsv"):
        path = options.instances / "petit" / f"{row['name']}.mtx"
        run = solve(options.srflp, path, "--time-limit", options.seconds or PETIT_SECONDS)
        print_row(row["name"], run.size, row["edges"], row["value"], run.cost, run.above(int(row["value"])))


def meshes(options: argparse.Namespace) -> None:
    headings = ["mesh", "n", "gecko's cost", "gecko's time", "srflp's time to that cost", "srflp in gecko's time"]
    print(harness.table_head(headings))
    for row in harness.read_tsv(harness.BENCH / "reference" / "gecko.tsv"):
        path = options.meshes / f"{row['name']}.graph"
        cost = int(row["cost"])
        flags = ["--threads", 1, "--time-limit", options.seconds or row["seconds"]]
        race = solve(options.srflp, path, *flags, "--target", cost)
        time_to_cost = f"{race.seconds:.2f} s" if race.cost <= cost else "not reached"
        whole = solve(options.srflp, path, *flags)
        print_row(row["name"], whole.size, cost, f"{row['seconds']} s", time_to_cost, whole.above(cost))


def theorems(options: argparse.Namespace) -> None:
    print(harness.table_head(["graph", "n", "optimum", "srflp", "time", "peak memory"]))
    for kind, full_size in THEOREMS:
        size = options.size or full_size
        graph = known_graphs.KINDS[kind](size)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / f"{kind}.mtx"
            path.write_text(known_graphs.matrix_market(graph), encoding="ascii")
            limit = options.seconds or THEOREM_SECONDS
            run = solve(options.srflp, path, "--time-limit", limit, "--target", graph.optimum)
        figures = [run.above(graph.optimum), f"{run.seconds:.1f} s", f"{run.mebibytes} MiB"]
        print_row(f"{kind} {size}", run.size, graph.optimum, *figures)


def main() -> None:
    tables = {table.__name__: table for table in (petit, meshes, theorems)}
    parser = harness.new_parser(__doc__)
    parser.add_argument("table", choices=tables)
    parser.add_argument("srflp", help="the native binary")
    parser.add_argument("--seconds", type=float, help="another time limit for each run")
    parser.add_argument("--size", type=int, help="another size for each generated graph")
    parser.add_argument("--meshes", type=Path, default=METIS_EXAMPLES, metavar="FOLDER",
                        help="the folder of the meshes (by default, where Debian's libmetis-doc puts them)")
    options = parser.parse_args()
    tables[options.table](options)


if __name__ == "__main__":
    main()
