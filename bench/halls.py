#!/usr/bin/env python3
"""Measures srflp under rules in metres.

  known   the halls whose optima are known
  aisles  the same on two rows
  large   the large halls: the time to reach their values, and their proved gaps
  plant   plant60 on one row and works40 on two, over many seeds

The halls are in the folders `halls` and `aisles`, beside the public instances. The times are those that srflp reports.
The script ends with status 1 if any goal is missed.
"""
from __future__ import annotations

import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import harness
from harness import Result, Row

PLANT_FILES = harness.BENCH / "halls"
PROOF_SECONDS = 10
SEARCH_SECONDS = {"optimal": 1, "planted": 10}
LARGE_SEARCH_SECONDS = 5
PLANT_SECONDS = 10
LARGEST_SPREAD = Decimal("0.001")
INFEASIBLE = 3


@dataclass(frozen=True)
class Bench:
    """A binary, and how to run it."""

    srflp: str
    seeds: range
    flags: Sequence[object]

    def solve(self, arguments: Sequence[object], *flags: object) -> Result:
        output = harness.output_of([self.srflp, "solve", *arguments, "--json", *self.flags, *flags])
        return Result(json.loads(output, parse_float=Decimal), process_seconds=0)

    def search(self, arguments: Sequence[object], *flags: object) -> list[Result]:
        return [self.solve(arguments, "--method", "memetic", "--seed", seed, *flags) for seed in self.seeds]


def arguments_in(folder: Path, words: str) -> list[str]:
    return [str(folder / word) if (folder / word).is_file() else word for word in words.split()]


def known_hall(bench: Bench, folder: Path, row: Row) -> bool:
    """Prints the table's line for one row of expected.tsv, and returns whether the row holds."""
    arguments = arguments_in(folder, row["arguments"])
    name = Path(arguments[0]).stem
    if row["status"] not in SEARCH_SECONDS:
        status = subprocess.run([bench.srflp, "solve", *arguments], capture_output=True).returncode
        print(harness.table_row([name, f"exit {status}", "", ""]))
        return status == INFEASIBLE

    cost = Decimal(row["cost"])
    runs = bench.search(arguments, "--time-limit", SEARCH_SECONDS[row["status"]], "--target", cost)
    hits = sum(run.cost <= cost for run in runs)
    is_proved = True
    proof = ""
    if row["status"] == "optimal":
        exact = bench.solve(arguments, "--method", "exact", "--time-limit", PROOF_SECONDS)
        is_proved = exact.cost == cost and exact.fields["status"] == "optimal"
        proof = f"{exact.solving_seconds:.3f}" if is_proved else "not proved"
    slowest = max(run.solving_seconds for run in runs)
    print(harness.table_row([name, proof, f"{hits} of {len(runs)}", f"{slowest:.3f}"]), flush=True)
    return is_proved and hits == len(runs)


def large_hall(bench: Bench, folder: Path, row: Row) -> bool:
    """Prints the table's line for one large hall, and returns whether its gap is within the baseline's."""
    arguments = arguments_in(folder, row["arguments"])
    value = Decimal(row["value"])
    runs = bench.search(arguments, "--time-limit", LARGE_SEARCH_SECONDS, "--target", value)
    hits = sum(run.cost <= value for run in runs)
    median = statistics.median(run.solving_seconds for run in runs)

    seconds = 10 if runs[0].size <= 50 else 30
    bounded = bench.solve(arguments, "--time-limit", seconds)
    percent = 100 * bounded.number("gap")
    cells = [row["name"], f"{hits} of {len(runs)}", f"{median:.3f}", f"{percent:.2f}", f"{bounded.solving_seconds:.1f}"]
    print(harness.table_row(cells), flush=True)
    return hits >= 0.9 * len(runs) and percent <= Decimal(row["baseline's gap"])


def plant(bench: Bench, name: str, arguments: Sequence[object]) -> bool:
    """Prints how far apart the seeds end, and returns whether they are near enough."""
    runs = bench.search(arguments, "--time-limit", PLANT_SECONDS)
    best = min(run.cost for run in runs)
    spread = max(run.cost for run in runs) / best - 1
    hits = sum(run.cost == best for run in runs)
    print(harness.table_row([name, best, f"{hits} of {len(runs)}", f"{100 * spread:.3f} %"]), flush=True)
    return spread <= LARGEST_SPREAD


def table_in(folder: Path, name: str) -> list[Row]:
    if not (folder / name).exists():
        sys.exit(f"{folder} has no {name}")
    return harness.read_tsv(folder / name)


def known_halls(bench: Bench, folder: Path) -> list[bool]:
    rows = table_in(folder, "expected.tsv")
    print(harness.table_head(["hall", "proof, s", "seeds that reach the cost", "slowest search, s"]))
    return [known_hall(bench, folder, row) for row in rows]


def large_halls(bench: Bench, folder: Path) -> list[bool]:
    rows = table_in(folder, "values.tsv")
    print(harness.table_head(["hall", "seeds that reach the value", "median, s", "proved gap, %", "after, s"]))
    return [large_hall(bench, folder, row) for row in rows]


def plants(bench: Bench, instances: Path) -> list[bool]:
    plant60 = [instances / "plants" / "plant60.txt", "--constraints"]
    today60 = ["--start", PLANT_FILES / "plant60-today.csv"]
    aisles = instances / ".." / "aisles"
    works40 = arguments_in(aisles, "../halls/large/works40.txt --start works40-today.csv --constraints")
    with tempfile.TemporaryDirectory() as scratch:
        eight_moves = Path(scratch, "rules.txt")
        rules = (aisles / "works40-rules.txt").read_text(encoding="utf-8")
        eight_moves.write_text(f"{rules}\nmove at most 8\n", encoding="utf-8")
        cases: dict[str, Sequence[object]] = {
            "plant60": [*plant60, PLANT_FILES / "plant60-rules.txt"],
            "plant60, 8 moves": [*plant60, PLANT_FILES / "plant60-eight-moves.txt", *today60],
            "works40 on two rows": [*works40, aisles / "works40-rules.txt"],
            "works40 on two rows, 8 moves": [*works40, eight_moves],
        }
        print(harness.table_head(["plant", "best cost", "seeds that reach it", "worst seed above it"]))
        return [plant(bench, name, arguments) for name, arguments in cases.items()]


def main() -> None:
    parser = harness.new_parser(__doc__)
    parser.add_argument("srflp", help="the native binary")
    parser.add_argument("--seeds", type=int, default=10, help="runs of the search on each hall (10)")
    parser.add_argument("--threads", type=int, help="threads of each run (by default, all processors)")
    parser.add_argument("--only", choices=["known", "aisles", "large", "plant"], help="measure one of the parts")
    options = parser.parse_args()
    flags = [] if options.threads is None else ["--threads", options.threads]
    bench = Bench(options.srflp, harness.seeds_up_to(options.seeds), flags)
    beside = options.instances / ".."
    parts: dict[str, Callable[[], list[bool]]] = {
        "known": lambda: known_halls(bench, beside / "halls"),
        "aisles": lambda: known_halls(bench, beside / "aisles"),
        "large": lambda: large_halls(bench, beside / "halls" / "large"),
        "plant": lambda: plants(bench, options.instances),
    }

    holds = []
    for name, measure in parts.items():
        if options.only in (None, name):
            holds += measure()
            print()
    sys.exit(0 if all(holds) else 1)


if __name__ == "__main__":
    main()
