#!/usr/bin/env python3
"""Times how long srflp and the baseline need to reach the value, on every public instance of up to 110 facilities.

The times are those that the programs report, which leave out starting and reading. The baseline takes no clearance,
so it skips the few instances that have one.
"""
from __future__ import annotations

import baselines
import harness
from harness import KnownInstance, Result

LARGEST_SIZE = 110
TIME_LIMIT = 1
QUICK_MILLISECONDS = 10


def summary(runs: list[tuple[KnownInstance, Result]]) -> str:
    hits = sum(result.cost <= instance.value for instance, result in runs)
    milliseconds = [1000 * result.solving_seconds for _, result in runs]
    quick = sum(time < QUICK_MILLISECONDS for time in milliseconds)
    return (f"{hits} of {len(runs)} runs reach the value, {100 * quick / len(runs):.1f} % take under "
            f"{QUICK_MILLISECONDS} ms, and the slowest takes {max(milliseconds):.0f} ms")


def main() -> None:
    parser = harness.new_parser(__doc__)
    parser.add_argument("srflp", help="the native binary")
    parser.add_argument("--seeds", type=int, default=10, help="runs of each program on each instance (10)")
    options = parser.parse_args()

    ours = []
    theirs = []
    for instance in harness.present_instances(options.instances, range(1, LARGEST_SIZE + 1)):
        for seed in harness.seeds_up_to(options.seeds):
            flags = ["--time-limit", TIME_LIMIT, "--target", instance.value]
            ours.append((instance, harness.solve(options.srflp, instance, seed, *flags)))
            if instance.clearance == 0:
                theirs.append((instance, baselines.search("memetic", instance, seed, TIME_LIMIT, instance.value)))
    print(f"srflp:    {summary(ours)}")
    if theirs:
        print(f"baseline: {summary(theirs)}")


if __name__ == "__main__":
    main()
