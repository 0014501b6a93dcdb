#!/usr/bin/env python3
"""Plots the gap against the time limit for both searches and the baseline, in docs/gap-against-time.svg."""
from __future__ import annotations

import argparse
import math
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import baselines
import harness
from harness import KnownInstance, Result


class Series(NamedTuple):
    name: str
    colour: str
    dashes: str


ELS = Series("els", "#b35806", "2 4")
BASELINE = Series("baseline", "#555555", "7 4")
MEMETIC = Series("memetic", "#1965b0", "none")
ALL_SERIES = (ELS, BASELINE, MEMETIC)

NAMES = ("p300", "sko500_2", "p1000")
TIME_LIMITS = (0.01, 0.03, 0.1, 0.3, 1, 3, 10)

# So many starts that only the time limit ends the enhanced local search.
ENDLESS_STARTS = 1_000_000

# The vertical axis, by powers of ten. A gap beyond either end is drawn at that end.
GAP_LABELS = {-8: "≤ 0", -7: "0.1 ppm", -6: "1 ppm", -5: "10 ppm", -4: "0.01 %", -3: "0.1 %", -2: "1 %", -1: "10 %"}
LOWEST_POWER = min(GAP_LABELS)
HIGHEST_POWER = max(GAP_LABELS)

# In pixels.
PANEL_WIDTH = 240
PANEL_HEIGHT = 260
PANEL_GAP = 36
LEFT_MARGIN = 72
TOP_MARGIN = 56
BOTTOM_MARGIN = 32
TITLE_Y = 22
LEGEND_WIDTH = 380
LEGEND_ENTRY_WIDTH = 120
WIDTH = LEFT_MARGIN + len(NAMES) * (PANEL_WIDTH + PANEL_GAP)
HEIGHT = TOP_MARGIN + PANEL_HEIGHT + BOTTOM_MARGIN


def run_once(series: Series, instance: KnownInstance, seconds: float, seed: int, srflp: str) -> Result:
    if series == BASELINE:
        return baselines.search("memetic", instance, seed, seconds, instance.value)
    flags = ["--method", series.name, "--time-limit", seconds, "--target", instance.value]
    if series == ELS:
        flags += ["--starts", ENDLESS_STARTS]
    return harness.solve(srflp, instance, seed, *flags)


def mean_gap(series: Series, instance: KnownInstance, seconds: float, options: argparse.Namespace) -> float:
    seeds = harness.seeds_up_to(1 if series == ELS else options.seeds)
    runs = [run_once(series, instance, seconds, seed, options.srflp) for seed in seeds]
    return mean(instance.gap(run.cost) for run in runs)


def x_of(seconds: float, panel_left: int) -> float:
    share = math.log(seconds / TIME_LIMITS[0]) / math.log(TIME_LIMITS[-1] / TIME_LIMITS[0])
    return panel_left + PANEL_WIDTH * share


def y_of_power(power: float) -> float:
    share = (HIGHEST_POWER - power) / (HIGHEST_POWER - LOWEST_POWER)
    return TOP_MARGIN + PANEL_HEIGHT * share


def y_of_gap(gap: float) -> float:
    power = math.log10(max(gap, 10.0 ** LOWEST_POWER))
    return y_of_power(min(power, HIGHEST_POWER))


def text(x: float, y: float, words: str, anchor: str = "middle", weight: str = "normal") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" font-weight="{weight}">{words}</text>'


def stroke(series: Series) -> str:
    return f'fill="none" stroke="{series.colour}" stroke-width="2" stroke-dasharray="{series.dashes}"'


def title_and_gap_labels() -> list[str]:
    parts = [text(8, TITLE_Y, "Mean gap to the value", anchor="start")]
    for power, label in GAP_LABELS.items():
        parts.append(text(LEFT_MARGIN - 8, y_of_power(power) + 4, label, anchor="end"))
    return parts


def legend() -> list[str]:
    parts = []
    for place, series in enumerate(ALL_SERIES):
        x = WIDTH - LEGEND_WIDTH + LEGEND_ENTRY_WIDTH * place
        parts.append(f'<path d="M{x} {TITLE_Y - 4}h30" {stroke(series)}/>')
        parts.append(text(x + 36, TITLE_Y, series.name, anchor="start"))
    return parts


def panel_frame(left: int, title: str) -> list[str]:
    parts = [text(left + PANEL_WIDTH / 2, TOP_MARGIN - 10, title, weight="bold")]
    for power in GAP_LABELS:
        parts.append(f'<path d="M{left} {y_of_power(power):.0f}h{PANEL_WIDTH}" stroke="#ddd"/>')
    for seconds in TIME_LIMITS[::2]:
        parts.append(text(x_of(seconds, left), TOP_MARGIN + PANEL_HEIGHT + 18, f"{seconds} s"))
    return parts


def curve(left: int, series: Series, gaps: list[float]) -> str:
    points = [f"{x_of(seconds, left):.1f},{y_of_gap(gap):.1f}" for seconds, gap in zip(TIME_LIMITS, gaps)]
    return f'<polyline points="{" ".join(points)}" {stroke(series)}/>'


def main() -> None:
    parser = harness.new_parser(__doc__)
    parser.add_argument("srflp", help="the native binary")
    parser.add_argument("--seeds", type=int, default=3, help="runs for each point, but one for els (3)")
    parser.add_argument("--output", type=Path, default=harness.ROOT / "docs" / "gap-against-time.svg", metavar="FILE")
    options = parser.parse_args()

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}"'
        ' font-family="sans-serif" font-size="13">',
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        *title_and_gap_labels(),
        *legend(),
    ]
    for place, instance in enumerate(harness.named_instances(options.instances, NAMES)):
        left = LEFT_MARGIN + place * (PANEL_WIDTH + PANEL_GAP)
        parts += panel_frame(left, instance.name)
        for series in ALL_SERIES:
            gaps = [mean_gap(series, instance, seconds, options) for seconds in TIME_LIMITS]
            print(instance.name, series.name, *(f"{harness.MILLION * gap:.1f}" for gap in gaps), "ppm", flush=True)
            parts.append(curve(left, series, gaps))
    parts.append("</svg>")
    options.output.write_text("\n".join(parts) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
