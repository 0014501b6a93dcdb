#!/usr/bin/env python3
"""Measures srflp on two rows, on the public instances of aisle/values.tsv and on all processors.

  search  the time until each seed reaches the value
  proof   the time and memory of the proof
  gap     the lower bound of a run with a time limit

An instance whose name ends in -packed is solved with --packed. The times are those that srflp reports.
"""
from __future__ import annotations

import re
import resource
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import harness
from harness import KnownInstance, Result

KIB_PER_MIB = 1024


@dataclass(frozen=True)
class Bench:
    """A binary, and how to run it."""

    srflp: str
    seconds: float
    seeds: range

    def solve(self, instance: KnownInstance, *flags: object) -> Result:
        floor = ["--rows", 2, "--packed"] if instance.name.endswith("-packed") else ["--rows", 2]
        command = harness.solve_command(self.srflp, instance, *floor, "--time-limit", self.seconds, *flags)
        return harness.run(instance, command)


def search(bench: Bench, instance: KnownInstance) -> list[object]:
    flags = ["--method", "memetic", "--target", instance.value]
    runs = [bench.solve(instance, *flags, "--seed", seed) for seed in bench.seeds]
    hits = sum(run.cost <= instance.value for run in runs)
    seconds = [run.solving_seconds for run in runs]
    best = min(run.cost for run in runs)
    return [best, f"{hits} of {len(runs)}", f"{statistics.median(seconds):.3f}", f"{max(seconds):.3f}"]


def proof(bench: Bench, instance: KnownInstance) -> list[object]:
    run = bench.solve(instance, "--method", "exact")
    peak_so_far = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // KIB_PER_MIB
    return [run.cost, run.fields["status"], f"{run.solving_seconds:.3f}", peak_so_far]


def gap(bench: Bench, instance: KnownInstance) -> list[object]:
    run = bench.solve(instance)
    percent = "" if run.lower_bound is None else f"{100 * run.number('gap'):.2f}"
    return [run.cost, run.lower_bound, percent, f"{run.solving_seconds:.3f}"]


MEASURES: dict[str, tuple[Callable[[Bench, KnownInstance], list[object]], list[str]]] = {
    "search": (search, ["best cost", "seeds that reach the value", "median, s", "slowest, s"]),
    "proof": (proof, ["cost", "status", "s", "most memory so far, MiB"]),
    "gap": (gap, ["cost", "lower bound", "gap, %", "s"]),
}


def instances_in(folder: Path) -> list[KnownInstance]:
    return [
        KnownInstance(
            name=row["name"],
            path=folder / "aisle" / row["file"],
            clearance=0,
            size=int(row["n"]),
            value=Decimal(row["value"]),
            status=row["status"],
        )
        for row in harness.reference_table(folder, "aisle/values.tsv")
    ]


def main() -> None:
    parser = harness.new_parser(__doc__)
    parser.add_argument("measure", choices=MEASURES)
    parser.add_argument("srflp", help="the native binary")
    parser.add_argument("--sizes", type=int, nargs=2, default=[1, 70], metavar="N", help="least and most (1 70)")
    parser.add_argument("--names", default="", metavar="PATTERN", help="only the instances whose names match")
    parser.add_argument("--seconds", type=float, default=5, help="the time limit of a run (5)")
    parser.add_argument("--seeds", type=int, default=10, help="runs of the search on each instance (10)")
    options = parser.parse_args()
    bench = Bench(options.srflp, options.seconds, harness.seeds_up_to(options.seeds))
    measure, headings = MEASURES[options.measure]
    least, most = options.sizes

    print(harness.table_head(["instance", "n", "value", *headings]))
    for instance in instances_in(options.instances):
        if least <= instance.size <= most and re.search(options.names, instance.name):
            row = [instance.name, instance.size, instance.value, *measure(bench, instance)]
            print(harness.table_row(row), flush=True)


if __name__ == "__main__":
    main()
