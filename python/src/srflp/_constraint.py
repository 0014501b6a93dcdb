"""The rules that a layout can be made to obey."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, SupportsFloat


@dataclass(frozen=True)
class Constraint:
    """A rule, made by one of the methods below. A facility is its label, or its index from 0.

    Positions count from the hall's left wall, in the unit of the lengths. Under `hall` and the rules that follow it,
    a layout may have gaps.
    """

    # Pickles hold these two names.
    _kind: str
    _arguments: tuple[Any, ...]

    @staticmethod
    def first(facility: Hashable) -> Constraint:
        """The facility is leftmost."""
        return Constraint("first", (facility,))

    @staticmethod
    def last(facility: Hashable) -> Constraint:
        """The facility is rightmost."""
        return Constraint("last", (facility,))

    @staticmethod
    def at(facility: Hashable, slot: int) -> Constraint:
        """The facility has `slot` others to its left."""
        return Constraint("at", (facility, slot))

    @staticmethod
    def before(left: Hashable, right: Hashable) -> Constraint:
        """`left` is anywhere to the left of `right`."""
        return Constraint("before", (left, right))

    @staticmethod
    def next_to(facility: Hashable, other: Hashable) -> Constraint:
        """The two are neighbours, either way round."""
        return Constraint("next_to", (facility, other))

    @staticmethod
    def directly_before(left: Hashable, right: Hashable) -> Constraint:
        """`left` is the left neighbour of `right`."""
        return Constraint("directly_before", (left, right))

    @staticmethod
    def hall(length: SupportsFloat) -> Constraint:
        """Every facility lies between 0 and `length`."""
        return Constraint("hall", (length,))

    @staticmethod
    def keep_free(left: SupportsFloat, right: SupportsFloat) -> Constraint:
        """No facility reaches into the stretch from `left` to `right`."""
        return Constraint("keep_free", (left, right))

    @staticmethod
    def starts_at(facility: Hashable, position: SupportsFloat) -> Constraint:
        """The facility's left edge is at this position."""
        return Constraint("starts_at", (facility, position))

    @staticmethod
    def stays(facility: Hashable) -> Constraint:
        """The facility starts where `start` has it."""
        return Constraint("stays", (facility,))

    @staticmethod
    def between(facility: Hashable, left: SupportsFloat, right: SupportsFloat) -> Constraint:
        """All of the facility lies in the stretch from `left` to `right`."""
        return Constraint("between", (facility, left, right))

    @staticmethod
    def at_least_apart(facility: Hashable, other: Hashable, distance: SupportsFloat) -> Constraint:
        """The nearer edges of the two are at least this far apart, on either side."""
        return Constraint("at_least_apart", (facility, other, distance))

    @staticmethod
    def at_most_apart(facility: Hashable, other: Hashable, distance: SupportsFloat) -> Constraint:
        """The nearer edges of the two are at most this far apart."""
        return Constraint("at_most_apart", (facility, other, distance))

    @staticmethod
    def together(*facilities: Hashable) -> Constraint:
        """No other facility is between these."""
        return Constraint("together", facilities)

    @staticmethod
    def move_at_most(count: int) -> Constraint:
        """All but `count` facilities start where `start` has them."""
        return Constraint("move_at_most", (count,))

    @staticmethod
    def two_rows() -> Constraint:
        """The facilities stand on both sides of an aisle, in the rows 1 and 2. Distance is measured along it."""
        return Constraint("two_rows", ())

    @staticmethod
    def no_gaps() -> Constraint:
        """With `two_rows`: both begin at 0, and have no gaps but the clearance."""
        return Constraint("no_gaps", ())

    @staticmethod
    def in_row(facility: Hashable, row: int) -> Constraint:
        """The facility stands in this row, which is 1 or 2."""
        return Constraint("in_row", (facility, row))

    @staticmethod
    def same_row(*facilities: Hashable) -> Constraint:
        """These all stand in one of the two rows."""
        return Constraint("same_row", facilities)

    @staticmethod
    def different_rows(facility: Hashable, other: Hashable) -> Constraint:
        """The two stand on opposite sides of the aisle."""
        return Constraint("different_rows", (facility, other))

    @staticmethod
    def keep_free_in_row(left: SupportsFloat, right: SupportsFloat, row: int) -> Constraint:
        """No facility of this row, which is 1 or 2, reaches into the stretch from `left` to `right`."""
        return Constraint("keep_free_in_row", (left, right, row))

    def __repr__(self) -> str:
        arguments = ", ".join(map(repr, self._arguments))
        return f"Constraint.{self._kind}({arguments})"
