"""Instances for the tests, and the cost from its definition."""

import itertools
import random

LENGTHS = [4, 3, 5]
FLOWS = [[0, 8, 5], [8, 0, 2], [5, 2, 0]]
NAMES = ["Saw", "Lathe", "Mill"]


def dense(n):
    """Lengths, and directed flows between all pairs."""
    draw = random.Random(n)
    lengths = [draw.randint(1, 9) for _ in range(n)]
    flows = [[draw.randint(0, 9) for _ in range(n)] for _ in range(n)]
    for facility in range(n):
        flows[facility][facility] = 0
    return lengths, flows


def directed_cost(lengths, flows, order):
    ends = itertools.accumulate(lengths[facility] for facility in order)
    center = {facility: end - lengths[facility] / 2 for facility, end in zip(order, ends)}
    return sum(flows[a][b] * abs(center[a] - center[b]) for a in order for b in order)
