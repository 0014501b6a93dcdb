"""Constraints as the structs of srflp.h."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ._constraint import Constraint
from ._header import HALL_RULES, ORDER_RULES, CConstraint, CHallRule, COptions
from ._labels import Labels
from ._numbers import int32s, real, whole


def set_rules(options: COptions, rules: Iterable[object], labels: Labels) -> None:
    """Puts the rules into the options, which keep their memory alive."""
    about_order = []
    in_metres = []
    for rule in rules:
        if not isinstance(rule, Constraint):
            raise TypeError(f"a constraint is made as srflp.Constraint.first(facility) is, and this is {rule!r}")
        if rule._kind in ORDER_RULES:
            about_order.append(CConstraint(**_fields(rule, *ORDER_RULES[rule._kind], labels)))
        else:
            in_metres.append(CHallRule(**_fields(rule, *HALL_RULES[rule._kind], labels)))
    options.constraint_count = len(about_order)
    options.constraints = (CConstraint * len(about_order))(*about_order)
    options.hall_rule_count = len(in_metres)
    options.hall_rules = (CHallRule * len(in_metres))(*in_metres)


def _fields(rule: Constraint, kind: int, parts: str, labels: Labels) -> dict[str, Any]:
    """The fields of the rule's struct."""
    fields: dict[str, Any] = {"kind": kind}
    if parts == "group":
        members = [labels.find(member) for member in rule._arguments]
        return {**fields, "count": len(members), "group": int32s(members)}
    for part, argument in zip(parts.split(), rule._arguments):
        if part in ("facility", "other"):
            fields[part] = labels.find(argument)
        elif part == "slot":
            fields["other"] = whole(argument, "a slot", least=0, bits=32)
        elif part == "row":
            fields["other"] = whole(argument, "a row", bits=32)
        elif part == "moves":
            fields["count"] = whole(argument, "the number of moves", least=0, bits=32)
        elif part in ("from", "to", "distance"):
            fields[part] = real(argument, f"a distance in {rule!r}")
        else:
            raise AssertionError(f"no field takes the part {part!r}")
    return fields
