"""Builds and runs the two C++ programs in baseline/."""
from __future__ import annotations

import sys
from decimal import Decimal
from functools import cache
from pathlib import Path

import harness
from harness import KnownInstance, Result

NO_TARGET = Decimal(-1)


@cache
def built(program: str) -> Path:
    """The path of a baseline, which is compiled first if it is out of date."""
    harness.output_of(["make", "-C", harness.BENCH / "baseline", program])
    return harness.ROOT / "out" / "baseline" / program


def run(program: str, instance: KnownInstance, *arguments: object) -> Result:
    if instance.clearance != 0:
        sys.exit(f"{instance.name} has a clearance, which the baselines do not take")
    return harness.run(instance, [built(program), *arguments])


def search(method: str, instance: KnownInstance, seed: int, seconds: float = 1, target: Decimal = NO_TARGET) -> Result:
    return run("search", instance, method, instance.path, seconds, seed, target)


def bound(instance: KnownInstance, seconds: float, gap: Decimal) -> Result:
    """This baseline does not search, so it is told the instance's value."""
    return run("bound", instance, instance.path, instance.value, seconds, gap)
