"""The rules that a layout can be made to obey."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass


@dataclass(frozen=True)
class Constraint:
    """A rule, made by one of the methods below. A facility is its label, or its index from 0."""

    # Pickles hold these two names.
    _kind: str
    _arguments: tuple[Hashable, ...]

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

    def __repr__(self) -> str:
        arguments = ", ".join(map(repr, self._arguments))
        return f"Constraint.{self._kind}({arguments})"
