#!/usr/bin/env python3
"""Runs the memetic search on the public instances above 30 facilities, and writes bench/results/families.tsv.

Each run ends when it reaches the instance's value, or at the time limit. At the end a summary of each family is
printed. With no binary, only the summary of the results that are there is printed.
"""
from __future__ import annotations

import argparse
import re
import shutil
import tempfile
from pathlib import Path
from statistics import mean, median

import harness
from harness import KnownInstance, Row

# Smaller instances are proved, so there is nothing to search for.
SEARCHED_SIZES = range(31, 10_001)
LARGEST_WITH_ALL_SEEDS = 300

# Each family's title, and a pattern for "folder/name". An instance belongs to the first that fits.
FAMILIES = {
    "Anjos, Kennings and Vannelli": r".*/AKV",
    "Skorin-Kapov flows": r".*/sko",
    "Palubeckis, and L1400": r"large/",
    "Other classic instances": r"classic/",
    "Equal lengths": r"equal-length/",
    "Graphs": r"graphs/",
}


def family_of(instance: KnownInstance) -> str:
    key = f"{instance.path.parent.name}/{instance.name}"
    for title, pattern in FAMILIES.items():
        if re.match(pattern, key):
            return title
    return "Others"


def measure(instance: KnownInstance, options: argparse.Namespace) -> dict[str, object]:
    seeds = options.seeds if instance.size <= LARGEST_WITH_ALL_SEEDS else options.large_seeds
    flags = ["--method", "memetic", "--time-limit", options.seconds, "--target", instance.value]
    runs = [harness.solve(options.srflp, instance, seed, *flags) for seed in harness.seeds_up_to(seeds)]
    costs = [run.cost for run in runs]
    return {
        "family": family_of(instance),
        "name": instance.name,
        "n": instance.size,
        "value": instance.value,
        "status": instance.status,
        "best": min(costs),
        "mean": f"{mean(costs):.1f}",
        "hits": sum(cost <= instance.value for cost in costs),
        "runs": seeds,
        "seconds": f"{mean(run.solving_seconds for run in runs):.4f}",
    }


def measure_all(options: argparse.Namespace) -> None:
    """The earlier results are replaced only once the new ones are complete."""
    searched = harness.present_instances(options.instances, SEARCHED_SIZES)
    searched.sort(key=lambda instance: (family_of(instance), instance.size))
    with tempfile.TemporaryDirectory() as scratch:
        results = Path(scratch, "families.tsv")
        for instance in searched:
            row = measure(instance, options)
            harness.append_tsv(results, row)
            print(f"{instance.name}: {row['hits']} of {row['runs']}, {row['seconds']} s", flush=True)
        shutil.move(results, options.results)


def summary(family: str, rows: list[Row]) -> str:
    sizes = [int(row["n"]) for row in rows]
    hits = sum(int(row["hits"]) for row in rows)
    runs = sum(int(row["runs"]) for row in rows)
    seconds = [float(row["seconds"]) for row in rows]
    return harness.table_row([
        family,
        len(rows),
        f"{min(sizes)} to {max(sizes)}",
        f"{hits} of {runs}",
        f"{median(seconds):.3f} s",
        f"{max(seconds):.3f} s",
    ])


def print_summary(results: Path) -> None:
    families: dict[str, list[Row]] = {}
    for row in harness.read_tsv(results):
        families.setdefault(row["family"], []).append(row)
    print(harness.table_head(["family", "instances", "n", "runs that reach the value", "median time", "longest time"]))
    for family, rows in families.items():
        print(summary(family, rows))


def main() -> None:
    parser = harness.new_parser(__doc__)
    parser.add_argument("srflp", nargs="?", help="the native binary")
    parser.add_argument("--seconds", type=float, default=5, help="the time limit of a run (5)")
    parser.add_argument("--seeds", type=int, default=10, help="runs up to n = 300 (10)")
    parser.add_argument("--large-seeds", type=int, default=3, help="runs above n = 300 (3)")
    parser.add_argument("--results", type=Path, default=harness.RESULTS / "families.tsv", metavar="FILE",
                        help="the table of results (bench/results/families.tsv)")
    options = parser.parse_args()
    if options.srflp is not None:
        measure_all(options)
    print_summary(options.results)


if __name__ == "__main__":
    main()
