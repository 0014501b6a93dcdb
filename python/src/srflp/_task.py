"""What solve and evaluate are given alike: the flows, the rules and the start."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable
from typing import Any, Union

from ._constraint import Constraint
from ._edges import DEFAULT_WEIGHT
from ._given import AnyLayout, read_layout
from ._header import COptions
from ._input import names_its_facilities, read_input
from ._instance import Instance
from ._numbers import AnyPath, double_array, int32s
from ._plant import Plant
from ._rules import set_rules

Rules = Union[Iterable[Union[Constraint, "os.PathLike[str]"]], Constraint, AnyPath]


def stands_alone(given: Any) -> bool:
    """Whether one argument holds both the facilities and their flows."""
    return isinstance(given, Plant) or names_its_facilities(given)


class Task:
    """An instance, with what there is to say of its input. The warnings are those notes that are new and grave."""

    def __init__(self, lengths: Any, flows: Any, clearance: float, reading: str, weight: Hashable | None) -> None:
        if flows is None and stands_alone(lengths):
            flows = lengths
            lengths = None
        if isinstance(lengths, (str, os.PathLike)):
            raise ValueError(f"lengths must be a list or an array: for a file, pass srflp.read({os.fspath(lengths)!r})")
        if isinstance(flows, Plant) or isinstance(lengths, Plant):
            if lengths is not None or clearance != 0 or reading != "auto" or weight != DEFAULT_WEIGHT:
                raise TypeError("a plant has its lengths, flows, clearance and reading: give those to srflp.read")
            self.instance: Instance = flows._instance()
            self.notes = list(self.instance.notes)
            self.warnings: list[str] = []
            return

        given = read_input(lengths, flows, weight)
        self.instance = Instance.of(given, clearance, reading)
        self.notes = [*given.warnings, *self.instance.notes]
        # Nearly every array of floats is rounded, far below its own accuracy; a doubled cost is another matter.
        self.warnings = [*given.warnings, *(note for note in self.instance.notes if "symmetric" in note)]

    def add_rules_and_start(self, options: COptions, rules: Rules | None, start: AnyLayout | None) -> None:
        """Files go into the instance, and all else into the options."""
        files, constraints = _split_rules(rules)
        for file in files:
            self._take(self.instance.with_files(constraints=file))
        set_rules(options, constraints, self.instance.labels)

        if isinstance(start, (str, os.PathLike)):
            self._take(self.instance.with_files(start=start))
        elif start is not None:
            today = read_layout(start, self.instance.labels, "start")
            options.start = int32s(today.order)
            if today.starts is not None:
                options.start_positions = double_array(today.starts)
            if today.rows is not None:
                options.start_rows = int32s(today.rows)

    def _take(self, instance: Instance) -> None:
        self.instance = instance
        self.notes += instance.notes
        self.warnings += instance.notes


def _split_rules(rules: Rules | None) -> tuple[list[AnyPath], list[Any]]:
    """The files, and the rest. A string in a list is no file, since it looks like a rule."""
    if rules is None:
        return [], []
    if isinstance(rules, (str, os.PathLike)):
        return [rules], []
    given: list[Any] = [rules] if isinstance(rules, Constraint) else list(rules)
    files: list[AnyPath] = [rule for rule in given if isinstance(rule, os.PathLike)]
    return files, [rule for rule in given if not isinstance(rule, os.PathLike)]
