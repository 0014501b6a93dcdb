#!/usr/bin/env python3
"""Measures srflp under rules in metres: on the halls whose optima are known, and on plant60 over many seeds.

The known halls are in the folder `halls`, beside the public instances. The times are those that srflp reports. The
script ends with status 1 if any goal is missed.
"""
from __future__ import annotations

import json
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import harness
from harness import Result, Row

PLANT_FILES = harness.BENCH / "halls"
PROOF_SECONDS = 10
SEARCH_SECONDS = {"optimal": 1, "planted": 10}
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


def known_hall(bench: Bench, folder: Path, row: Row) -> bool:
    """Prints the table's line for one row of expected.tsv, and returns whether the row holds."""
    words = row["arguments"].split()
    arguments = [str(folder / word) if (folder / word).is_file() else word for word in words]
    name = Path(words[0]).stem
    if row["status"] not in SEARCH_SECONDS:
        status = subprocess.run([bench.srflp, "solve", *arguments], capture_output=True).returncode
        print(harness.table_row([name, f"exit {status}", "", ""]))
        return status == INFEASIBLE

    cost = Decimal(row["cost"])
    runs = bench.search(arguments, "--time-limit", SEARCH_SECONDS[row["status"]], "--target", cost)
    hits = sum(run.cost == cost for run in runs)
    is_proved = True
    proof = ""
    if row["status"] == "optimal":
        exact = bench.solve(arguments, "--method", "exact", "--time-limit", PROOF_SECONDS)
        is_proved = exact.cost == cost and exact.fields["status"] == "optimal"
        proof = f"{exact.solving_seconds:.3f}" if is_proved else "not proved"
    slowest = max(run.solving_seconds for run in runs)
    print(harness.table_row([name, proof, f"{hits} of {len(runs)}", f"{slowest:.3f}"]), flush=True)
    return is_proved and hits == len(runs)


def plant(bench: Bench, name: str, arguments: Sequence[object]) -> bool:
    """Prints how far apart the seeds end, and returns whether they are near enough."""
    runs = bench.search(arguments, "--time-limit", PLANT_SECONDS)
    best = min(run.cost for run in runs)
    spread = max(run.cost for run in runs) / best - 1
    hits = sum(run.cost == best for run in runs)
    print(harness.table_row([name, best, f"{hits} of {len(runs)}", f"{100 * spread:.3f} %"]), flush=True)
    return spread <= LARGEST_SPREAD


def main() -> None:
    parser = harness.new_parser(__doc__)
    parser.add_argument("srflp", help="the native binary")
    parser.add_argument("--seeds", type=int, default=10, help="runs of the search on each hall (10)")
    parser.add_argument("--threads", type=int, help="threads of each run (by default, all processors)")
    parser.add_argument("--only", choices=["known", "plant"], help="measure one of the two parts")
    options = parser.parse_args()
    flags = [] if options.threads is None else ["--threads", options.threads]
    bench = Bench(options.srflp, harness.seeds_up_to(options.seeds), flags)

    holds = []
    if options.only != "plant":
        folder = options.instances / ".." / "halls"
        if not (folder / "expected.tsv").exists():
            sys.exit(f"{folder} has no expected.tsv")
        print(harness.table_head(["hall", "proof, s", "seeds that reach the cost", "slowest search, s"]))
        holds += [known_hall(bench, folder, row) for row in harness.read_tsv(folder / "expected.tsv")]
        print()
    if options.only != "known":
        rules = [options.instances / "plants" / "plant60.txt", "--constraints"]
        today = ["--start", PLANT_FILES / "plant60-today.csv"]
        print(harness.table_head(["plant60", "best cost", "seeds that reach it", "worst seed above it"]))
        holds.append(plant(bench, "in a hall", [*rules, PLANT_FILES / "plant60-rules.txt"]))
        holds.append(plant(bench, "move at most 8", [*rules, PLANT_FILES / "plant60-eight-moves.txt", *today]))
    sys.exit(0 if all(holds) else 1)


if __name__ == "__main__":
    main()
