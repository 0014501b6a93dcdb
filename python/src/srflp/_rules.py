"""Constraints as the structs of srflp.h."""

from __future__ import annotations

from collections.abc import Iterable

from ._constraint import Constraint
from ._header import CONSTRAINT_KINDS, HALL_RULE_KINDS, CConstraint, CHallRule, COptions
from ._labels import Labels
from ._numbers import int32s, real, whole

# The fields of an srflp_hall_rule that take the arguments of each kind. A group has any number of them.
_FIELDS = {
    "hall": ("to",),
    "keep_free": ("from", "to"),
    "starts_at": ("facility", "from"),
    "stays": ("facility",),
    "between": ("facility", "from", "to"),
    "at_least_apart": ("facility", "other", "distance"),
    "at_most_apart": ("facility", "other", "distance"),
    "move_at_most": ("count",),
}


def set_rules(options: COptions, rules: Iterable[object], labels: Labels) -> None:
    """Puts the rules into the options, which keep their memory alive."""
    about_order = []
    in_metres = []
    for rule in rules:
        if not isinstance(rule, Constraint):
            raise TypeError(f"a constraint is made as srflp.Constraint.first(facility) is, and this is {rule!r}")
        if rule._kind in HALL_RULE_KINDS:
            in_metres.append(_hall_rule(rule, labels))
        else:
            about_order.append(_constraint(rule, labels))
    options.constraint_count = len(about_order)
    options.constraints = (CConstraint * len(about_order))(*about_order)
    options.hall_rule_count = len(in_metres)
    options.hall_rules = (CHallRule * len(in_metres))(*in_metres)


def _constraint(rule: Constraint, labels: Labels) -> CConstraint:
    # For a rule about one facility these are the same, and the library does not look at the other.
    facility = rule._arguments[0]
    other = rule._arguments[-1]
    if rule._kind == "at":
        other_number = whole(other, "a slot", least=0, bits=32)
    else:
        other_number = labels.find(other)
    return CConstraint(kind=CONSTRAINT_KINDS.index(rule._kind), facility=labels.find(facility), other=other_number)


def _hall_rule(rule: Constraint, labels: Labels) -> CHallRule:
    converted = CHallRule(kind=HALL_RULE_KINDS[rule._kind])
    if rule._kind == "together":
        converted.count = len(rule._arguments)
        converted.group = int32s([labels.find(member) for member in rule._arguments])
        return converted
    for field, argument in zip(_FIELDS[rule._kind], rule._arguments):
        if field in ("facility", "other"):
            setattr(converted, field, labels.find(argument))
        elif field == "count":
            converted.count = whole(argument, "the number of moves", least=0, bits=32)
        else:
            setattr(converted, field, real(argument, f"a distance in {rule!r}"))
    return converted
