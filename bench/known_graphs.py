#!/usr/bin/env python3
"""Writes a randomly numbered graph whose least linear arrangement is a theorem, as a Matrix Market file."""
from __future__ import annotations

import argparse
import random
from dataclasses import dataclass

Edge = tuple[int, int]


@dataclass(frozen=True)
class Graph:
    """Its nodes count from 0."""

    size: int
    edges: list[Edge]
    optimum: int


def grid(side: int) -> Graph:
    """The optimum is that of Muradyan and Piliposjan. It fills the corners with squares of the best size."""
    size = side * side
    across = [(node, node + 1) for node in range(size) if (node + 1) % side]
    down = [(node, node + side) for node in range(size - side)]
    corners = min(2 * side * k * k - (size + side) * k - 2 * (k ** 3 - k) // 3 for k in range(1, side // 2 + 1))
    return Graph(size, across + down, corners + side ** 3 + size - 2 * side)


def hypercube(dimensions: int) -> Graph:
    """The optimum is Harper's."""
    size = 2 ** dimensions
    bits = [2 ** dimension for dimension in range(dimensions)]
    edges = [(node, node + bit) for node in range(size) for bit in bits if not node & bit]
    return Graph(size, edges, size // 2 * (size - 1))


def tree(levels: int) -> Graph:
    """The complete binary tree. The optimum is Chung's."""
    size = 2 ** levels - 1
    edges = [(node, (node - 1) // 2) for node in range(1, size)]
    return Graph(size, edges, ((size + 1) * (6 * levels + 5) + 4 * (-1) ** levels) // 18 - 2)


def path(size: int) -> Graph:
    return Graph(size, [(node, node + 1) for node in range(size - 1)], size - 1)


KINDS = {"grid": grid, "hypercube": hypercube, "tree": tree, "path": path}


def matrix_market(graph: Graph) -> str:
    """The numbers and the lines are shuffled, so that the file gives no hint of the layout."""
    generator = random.Random(1)
    numbers = generator.sample(range(1, graph.size + 1), graph.size)
    edges = [(numbers[a], numbers[b]) for a, b in graph.edges]
    generator.shuffle(edges)
    head = [
        "%%MatrixMarket matrix coordinate pattern symmetric",
        f"% optimum {graph.optimum}",
        f"{graph.size} {graph.size} {len(edges)}",
    ]
    return "\n".join(head + [f"{max(edge)} {min(edge)}" for edge in edges]) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("size", type=int, help="a grid's side, a hypercube's dimensions, a tree's levels or a length")
    options = parser.parse_args()
    print(matrix_market(KINDS[options.kind](options.size)), end="")


if __name__ == "__main__":
    main()
