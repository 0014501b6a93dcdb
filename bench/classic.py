"""Reads the classic instance format and computes costs. It shares no code with srflp, so it can check srflp."""
from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

Number = int | Fraction


@dataclass(frozen=True)
class Problem:
    lengths: list[Number]
    flows: list[list[Number]]

    def pair_flow(self, a: int, b: int) -> Number:
        """The matrix is symmetric, or has one empty triangle."""
        return self.flows[a][b] or self.flows[b][a]

    def cost(self, order: list[int]) -> Fraction:
        """The exact cost of an order, whose facilities are numbered from 1."""
        size = len(self.lengths)
        if sorted(order) != list(range(1, size + 1)):
            raise ValueError(f"the order is not a permutation of 1 to {size}")

        # Doubled, the centres of whole lengths are whole too, which keeps the sum quick.
        twice_cost: Number = 0
        start: Number = 0
        twice_centres_to_left: dict[int, Number] = {}
        for number in order:
            facility = number - 1
            twice_centre = 2 * start + self.lengths[facility]
            for other, other_twice_centre in twice_centres_to_left.items():
                twice_cost += self.pair_flow(facility, other) * (twice_centre - other_twice_centre)
            twice_centres_to_left[facility] = twice_centre
            start += self.lengths[facility]
        return Fraction(twice_cost) / 2

    def cost_on_two_rows(self, places: dict[int, tuple[int, Fraction]]) -> Fraction:
        """The exact cost of a row and a start for each facility, numbered from 0."""
        if sorted(places) != list(range(len(self.lengths))):
            raise ValueError("the layout does not place each facility once")
        in_order = sorted((row, start, facility) for facility, (row, start) in places.items())
        for (row, start, facility), (next_row, next_start, _) in zip(in_order, in_order[1:]):
            if row == next_row and start + self.lengths[facility] > next_start:
                raise ValueError(f"facility {facility + 1} overlaps its neighbour")

        centres = [places[facility][1] + Fraction(length) / 2 for facility, length in enumerate(self.lengths)]
        pairs = [(a, b) for a in places for b in range(a) if self.pair_flow(a, b)]
        return sum((self.pair_flow(a, b) * abs(centres[a] - centres[b]) for a, b in pairs), Fraction(0))


def parse_number(word: str) -> Number:
    return int(word) if word.isdigit() else Fraction(word)


def read(path: Path, clearance: int = 0) -> Problem:
    """Reads n, then n lengths, then an n x n matrix. A clearance counts as part of each length."""
    words = path.read_text(encoding="utf-8").replace(",", " ").split()
    numbers = [parse_number(word) for word in words]
    size = int(numbers[0]) if numbers else 0
    if size < 1 or len(numbers) != 1 + size + size * size:
        raise ValueError("expected n, then n lengths, then an n x n matrix")

    lengths = [length + clearance for length in numbers[1:1 + size]]
    matrix = numbers[1 + size:]
    flows = [matrix[row * size:(row + 1) * size] for row in range(size)]
    return Problem(lengths, flows)
