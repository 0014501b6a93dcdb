#!/usr/bin/env python3
"""Races a native srflp against the C++ programs in bench/baseline.

The two run in turn, on one thread each. Whole processes are timed, and every layout's cost is recomputed.
The last line is the ratio: above 1, srflp is ahead.

  els     the time for one enhanced local search of 10 starts
  target  the expected time to reach the value in values.tsv
  large   the mean gap to that value, when srflp has half of the baseline's time
  exact   the time to prove the optimum, up to n = 30
  proof   the time to prove it at n = 40 to 60; the baseline is told the optimum
  gap     the time to prove a gap of 0.1 %, at n = 72 to 100; the baseline is told the value

The last two need Debian's libopenblas-dev and liblapacke-dev.
"""
from __future__ import annotations

import sys
from dataclasses import dataclass
from decimal import Decimal
from statistics import geometric_mean, mean
from typing import Callable, NamedTuple

import baselines
import harness
from harness import KnownInstance, Result

# srflp needs only milliseconds for 10 starts. It does this many times as many, so that starting the process is
# a small part of its time.
ELS_STARTS = 10
ELS_REPEATS = 20

# A program that never reaches the target is credited with half a hit, which keeps its expected time finite.
LEAST_HITS = 0.5

BOUND_TIME_LIMIT = 600
SMALL_GAP = Decimal("0.001")


class Score(NamedTuple):
    """What each program needed on one instance. Less is better."""

    srflp: float
    baseline: float


@dataclass(frozen=True)
class Contest:
    """One instance, and how the two programs are to run on it."""

    srflp: str
    instance: KnownInstance
    seeds: range
    seconds: float

    def solve(self, seed: int, *flags: object) -> Result:
        return harness.solve(self.srflp, self.instance, seed, *flags)

    def take_turns(
        self, ours: Callable[[int], Result], theirs: Callable[[int], Result]
    ) -> tuple[list[Result], list[Result]]:
        """Alternates between the programs, so that a slow spell of the machine falls on both."""
        our_runs = []
        their_runs = []
        for seed in self.seeds:
            our_runs.append(ours(seed))
            their_runs.append(theirs(seed))
        return our_runs, their_runs


def times(runs: list[Result]) -> list[float]:
    return [run.process_seconds for run in runs]


def time_for_els(contest: Contest) -> Score:
    ours, theirs = contest.take_turns(
        lambda seed: contest.solve(seed, "--method", "els", "--starts", ELS_STARTS * ELS_REPEATS),
        lambda seed: baselines.search("els", contest.instance, seed),
    )
    return Score(mean(times(ours)) / ELS_REPEATS, mean(times(theirs)))


def time_to_target(contest: Contest) -> Score:
    target = contest.instance.value

    def expected_time(runs: list[Result]) -> float:
        hits = sum(run.cost <= target for run in runs)
        return sum(times(runs)) / max(LEAST_HITS, hits)

    ours, theirs = contest.take_turns(
        lambda seed: contest.solve(seed, "--time-limit", contest.seconds, "--target", target),
        lambda seed: baselines.search("memetic", contest.instance, seed, contest.seconds, target),
    )
    return Score(expected_time(ours), expected_time(theirs))


def gap_in_half_the_time(contest: Contest) -> Score:
    def parts_per_million(runs: list[Result]) -> float:
        return harness.MILLION * mean(contest.instance.gap(run.cost) for run in runs)

    ours, theirs = contest.take_turns(
        lambda seed: contest.solve(seed, "--time-limit", contest.seconds / 2),
        lambda seed: baselines.search("memetic", contest.instance, seed, contest.seconds),
    )
    return Score(parts_per_million(ours), parts_per_million(theirs))


def time_for_small_proof(contest: Contest) -> Score:
    ours, theirs = contest.take_turns(
        lambda seed: contest.solve(seed, "--method", "exact"),
        lambda seed: baselines.search("exact", contest.instance, seed),
    )
    optima = {run.cost for run in ours + theirs}
    if len(optima) != 1:
        sys.exit(f"{contest.instance.name}: the two optima differ")
    return Score(min(times(ours)), min(times(theirs)))


def time_to_bound(contest: Contest, gap: Decimal) -> Score:
    instance = contest.instance
    ours, theirs = contest.take_turns(
        lambda seed: contest.solve(seed, "--method", "exact", "--gap", gap, "--time-limit", BOUND_TIME_LIMIT),
        lambda seed: baselines.bound(instance, BOUND_TIME_LIMIT, gap),
    )
    least_bound = instance.value * (1 - gap)
    for run in ours:
        if run.lower_bound is None or not least_bound <= run.lower_bound <= instance.value:
            sys.exit(f"{instance.name}: the lower bound is {run.lower_bound}, and the value {instance.value}")
    return Score(mean(times(ours)), mean(times(theirs)))


def time_for_large_proof(contest: Contest) -> Score:
    return time_to_bound(contest, gap=Decimal(0))


def time_to_small_gap(contest: Contest) -> Score:
    return time_to_bound(contest, SMALL_GAP)


def ratio_of_times(scores: list[Score]) -> float:
    return geometric_mean(score.baseline / score.srflp for score in scores)


def ratio_of_gaps(scores: list[Score]) -> float:
    """One part per million is added to each side, so that the ratio is finite where a gap is 0."""
    ours = max(0, mean(score.srflp for score in scores))
    theirs = max(0, mean(score.baseline for score in scores))
    return (1 + theirs) / (1 + ours)


@dataclass(frozen=True)
class Race:
    score: Callable[[Contest], Score]
    seeds: int
    names: str
    unit: str = "seconds"
    ratio: Callable[[list[Score]], float] = ratio_of_times


RACES = {
    "els": Race(time_for_els, seeds=5, names="N25-2 N25-4 H30 N30-3 N30-5"),
    "target": Race(
        time_to_target,
        seeds=10,
        names="p200 p240 p280 p290 p300 AKV200_1 AKV200_2 sko200_2 sko200_4 AKV300_2 sko300_3 sko400_3",
    ),
    "large": Race(
        gap_in_half_the_time,
        seeds=3,
        names="AKV500_1 sko500_2 p600 p800 p1000 L1400",
        unit="parts per million",
        ratio=ratio_of_gaps,
    ),
    "exact": Race(time_for_small_proof, seeds=2, names="N25-2 H30 N30-3"),
    "proof": Race(time_for_large_proof, seeds=1, names="N40_1 sko42_1 sko42_4 sko49_1 sko49_3 Y-50_t sko56_2 AKV60_3"),
    "gap": Race(time_to_small_gap, seeds=1, names="sko72_2 AKV80_3 sko100_2"),
}


def main() -> None:
    parser = harness.new_parser(__doc__)
    parser.add_argument("race", choices=RACES)
    parser.add_argument("srflp", help="the native binary")
    parser.add_argument("names", nargs="*", help="instances, as named in values.tsv (the race's own)")
    parser.add_argument("--seeds", type=int, help="runs of each program on each instance")
    parser.add_argument("--seconds", type=float, default=10, help="the baseline's time limit in target and large (10)")
    options = parser.parse_args()

    race = RACES[options.race]
    seeds = harness.seeds_up_to(options.seeds or race.seeds)
    instances = harness.named_instances(options.instances, options.names or race.names.split())
    print(f"{'instance':12}{'srflp':>12}{'baseline':>12}  {race.unit}")
    scores = []
    for instance in instances:
        score = race.score(Contest(options.srflp, instance, seeds, options.seconds))
        print(f"{instance.name:12}{score.srflp:12.4f}{score.baseline:12.4f}", flush=True)
        scores.append(score)
    print(f"baseline / srflp: {race.ratio(scores):.2f}")


if __name__ == "__main__":
    main()
