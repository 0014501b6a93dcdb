#!/usr/bin/env python3
"""Prints the results of the enhanced local search beside those of Amaral's paper of 2008, as Markdown."""
from __future__ import annotations

from statistics import mean
from typing import NamedTuple

import harness


class Published(NamedTuple):
    """The share of the paper's 10 runs that reach the optimum, and the mean time of a run on its 1.73 GHz PC."""

    optimal_percent: int
    seconds: str


PAPER = {
    "S5": Published(100, "0.01"),
    "S8H": Published(100, "0.04"),
    "S10": Published(100, "0.18"),
    "S11": Published(100, "0.30"),
    "LW11": Published(100, "0.31"),
    "H20": Published(100, "12.92"),
    "H30": Published(90, "220.35"),
    "N25-1": Published(100, "61 to 64"),
    "N25-2": Published(100, "61 to 64"),
    "N25-3": Published(90, "61 to 64"),
    "N25-4": Published(100, "61 to 64"),
    "N25-5": Published(90, "61 to 64"),
    "N30-1": Published(100, "207 to 227"),
    "N30-2": Published(90, "207 to 227"),
    "N30-3": Published(40, "207 to 227"),
    "N30-4": Published(80, "207 to 227"),
    "N30-5": Published(90, "207 to 227"),
}

HEADINGS = ["instance", "optimum", "optimal %", "paper's %", "mean gap %", "ms a run", "paper's s a run"]


def optimal_percent(gaps: list[float]) -> float:
    return 100 * gaps.count(0) / len(gaps)


def main() -> None:
    parser = harness.new_parser(__doc__)
    parser.add_argument("srflp", help="the native binary")
    parser.add_argument("--seeds", type=int, default=100, help="runs on each instance (100)")
    options = parser.parse_args()

    print(harness.table_head(HEADINGS))
    seeds = harness.seeds_up_to(options.seeds)
    all_gaps: list[float] = []
    for instance in harness.named_instances(options.instances, PAPER):
        runs = [harness.solve(options.srflp, instance, seed, "--method", "els") for seed in seeds]
        gaps = [instance.gap(run.cost) for run in runs]
        milliseconds = 1000 * mean(run.solving_seconds for run in runs)
        published = PAPER[instance.name]
        print(harness.table_row([
            instance.name,
            instance.value,
            f"{optimal_percent(gaps):.0f}",
            published.optimal_percent,
            f"{100 * mean(gaps):.4f}",
            f"{milliseconds:.2f}",
            published.seconds,
        ]), flush=True)
        all_gaps += gaps

    ours = optimal_percent(all_gaps)
    theirs = mean(published.optimal_percent for published in PAPER.values())
    print(harness.table_row(["all", "", f"{ours:.1f}", f"{theirs:.1f}", f"{100 * mean(all_gaps):.4f}", "", ""]))


if __name__ == "__main__":
    main()
