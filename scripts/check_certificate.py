#!/usr/bin/env python3
"""Prints the lower bound that a certificate proves. It needs only Python, and shares no code with srflp.

    check_certificate.py INSTANCE CERTIFICATE [CLEARANCE] [--rows 2] [--constraints RULES] [--start START]

INSTANCE is a classic file: n, then n lengths, then an n x n matrix that is symmetric or has an empty triangle.
With --rows 2, the bound is for two rows along an aisle, whether they may have gaps or not.
RULES has one rule a line, with facilities by number, and with decimal points. START is an order such as 3,1,2, or a
file with a facility and its start on each line, which may lack new ones. A proof under rules is checked against these,
and has no say in them.
All arithmetic is exact. docs/certificates.md explains why the bound is true, in the words that are used here.
"""

from __future__ import annotations

import argparse
import json
import re
import sys
from fractions import Fraction
from itertools import accumulate, combinations, product
from math import ceil, gcd, lcm
from pathlib import Path
from typing import Any, NamedTuple

# The letters stand for facilities, and the other capitals for numbers.
RULES_ON_ORDER = {
    "first": "A first", "last": "A last", "at": "A at N", "before": "A before B", "next to": "A next to B",
    "directly before": "A directly before B", "after": "A after B", "directly after": "A directly after B",
}
RULES_IN_METRES = {
    "hall": "hall X", "keep": "keep X to Y free", "starts": "A starts at X", "stays": "A stays",
    "between": "A between X and Y", "least": "A at least X from B", "most": "A at most X from B",
    "together": "together GROUP", "move": "move at most N",
}
BLANKS = {"A": r"(\d+)", "B": r"(\d+)", "N": r"(\d+)", "X": r"([\d.]+)", "Y": r"([\d.]+)", "GROUP": r"([\d, ]+)"}
LENGTH_UNIT = r"(?<=\d) ?(mm|cm|m|ft|in|yd)\b"

# For some triples in rising order, those of them that may be in the middle.
Middles = dict[tuple[int, ...], list[int]]


class Rule(NamedTuple):
    """Its facilities count from 0. Its numbers are in the order of its line."""

    kind: str
    facilities: list[int]
    numbers: list[Fraction]


class Instance(NamedTuple):
    """Lengths and flows as whole numbers.

    Each length x flow is `denominator` times what it is in the file, and each flow `flow_factor` times.
    """

    lengths: list[int]
    flows: list[list[int]]
    denominator: int
    flow_factor: int


def require(condition: bool, fault: str) -> None:
    if not condition:
        raise ValueError(fault)


def read_instance(path: Path, clearance: Fraction, positions: list[Fraction]) -> Instance:
    """The unit of length is so fine that the clearance and the positions are whole too."""
    first, *numbers = [Fraction(word) for word in path.read_text().replace(",", " ").split()]
    n = int(first)
    require(n == first and n > 0 and len(numbers) == n + n * n, "the instance must be n, n lengths and n x n flows")
    require(min(numbers[:n]) > 0 and clearance >= 0, "lengths must be positive, and the clearance not negative")
    lengths = [length + clearance for length in numbers[:n]]
    rows = [numbers[n + a * n:n + (a + 1) * n] for a in range(n)]
    upper = [rows[a][b] for a, b in combinations(range(n), 2)]
    lower = [rows[b][a] for a, b in combinations(range(n), 2)]
    require(upper == lower or not any(upper) or not any(lower), "the matrix must be symmetric or triangular")

    length_factor = lcm(*(length.denominator for length in [*lengths, clearance, *positions]))
    flow_factor = lcm(*(flow.denominator for flow in upper + lower))
    flows = [[int((rows[a][b] or rows[b][a]) * flow_factor) for b in range(n)] for a in range(n)]
    whole_lengths = [int(length * length_factor) for length in lengths]
    return Instance(whole_lengths, flows, length_factor * flow_factor, flow_factor)


def read_rule(line: str) -> Rule:
    for kind, form in {**RULES_ON_ORDER, **RULES_IN_METRES, "clearance": "clearance X"}.items():
        match = re.fullmatch(" ".join(BLANKS.get(word, word) for word in form.split()), line)
        if match is None:
            continue
        filled = list(zip((word for word in form.split() if word in BLANKS), match.groups()))
        named = " ".join(text for blank, text in filled if blank in ("A", "B", "GROUP"))
        facilities = [int(number) - 1 for number in named.replace(",", " ").split()]
        numbers = [Fraction(text) for blank, text in filled if blank in ("N", "X", "Y")]
        if kind.endswith("after"):
            return Rule(kind.replace("after", "before"), facilities[::-1], numbers)
        return Rule(kind, facilities, numbers)
    raise ValueError(f"this checker does not know the rule '{line}': it knows one row, and facilities by number")


def read_rules(path: Path) -> list[Rule]:
    text = re.sub("#.*", "", path.read_text(encoding="utf-8-sig").lower())
    require(len(set(re.findall(LENGTH_UNIT, text))) <= 1, "the rules must all be in the unit of the lengths")
    lines = [" ".join(line.split()) for line in re.sub(LENGTH_UNIT, "", text).splitlines()]
    return [read_rule(line) for line in lines if line]


def settled_clearance(argument: str | None, rules: list[Rule]) -> Fraction:
    stated = {rule.numbers[0] for rule in rules if rule.kind == "clearance"}
    if argument is not None:
        stated.add(Fraction(argument))
    require(len(stated) <= 1, "the clearance is given twice, and the two differ")
    return max(stated, default=Fraction(0))


def read_starts(start: str, instance_path: Path, clearance: Fraction) -> dict[int, Fraction]:
    """Where today's layout has each facility. An order is packed from 0."""
    if re.fullmatch(r"\d+(,\d+)*", start):
        instance = read_instance(instance_path, clearance, [])
        order = [facility(int(number), len(instance.lengths)) for number in start.split(",")]
        require(sorted(order) == list(range(len(instance.lengths))), "an order must have each facility once")
        edges = accumulate((instance.lengths[a] for a in order), initial=0)
        return {a: Fraction(edge * instance.flow_factor, instance.denominator) for a, edge in zip(order, edges)}
    lines = [line.split(",") for line in Path(start).read_text(encoding="utf-8-sig").splitlines() if line]
    headings = [heading.strip().lower() for line in lines[:1] for heading in line]
    require(headings == ["facility", "start"], "the start's file must have the two headings facility,start")
    return {int(number) - 1: Fraction(position) for number, position in lines[1:]}


def with_stays_as_starts(rules: list[Rule], starts: dict[int, Fraction]) -> list[Rule]:
    stayers = [rule.facilities[0] for rule in rules if rule.kind == "stays"]
    require(all(a in starts for a in stayers), "the rule 'stays' needs --start, with a start for its facility")
    return [rule for rule in rules if rule.kind != "stays"] + [Rule("starts", [a], [starts[a]]) for a in stayers]


class Measure:
    """An amount that adds up along the row, and the limits that the rules put on it."""

    def __init__(self, sizes: list[int], spare: int | None) -> None:
        self.sizes = sizes
        self.total = sum(sizes)
        # The spare room stands for gaps of any size, so it fits anywhere.
        self.solid = [0 if piece == spare else size for piece, size in enumerate(sizes)]
        self.starts = [(0, self.total - size) for size in self.solid]
        self.distances = dict.fromkeys(product(range(len(sizes)), repeat=2), (0, self.total))

    def narrowed(self, limits: tuple[int, int], least: int, most: int) -> tuple[int, int]:
        return max(limits[0], min(least, self.total)), min(limits[1], max(most, 0))

    def confine_start(self, a: int, least: int, most: int) -> None:
        self.starts[a] = self.narrowed(self.starts[a], least, most)

    def confine_distance(self, a: int, b: int, least: int, most: int) -> None:
        self.distances[a, b] = self.distances[b, a] = self.narrowed(self.distances[a, b], least, most)

    def limits(self, part: str, a: int, b: int) -> tuple[int, int]:
        """The least and the most that lies before, between or after the two, if a is left of b."""
        others = self.total - self.sizes[b]
        after = others - self.starts[b][1], others - self.starts[b][0]
        return {"before": self.starts[a], "between": self.distances[a, b], "after": after}[part]

    def has_room_for(self, a: int, m: int, b: int) -> bool:
        start = max(self.starts[m][0], self.starts[a][0] + self.solid[a])
        fits = start <= self.starts[m][1] and start + self.solid[m] <= self.starts[b][1]
        return fits and self.solid[m] <= self.distances[a, b][1]


class RuledRow:
    """One row under rules, as pieces without gaps: the facilities, the wall, the free stretches and the spare room."""

    def __init__(self, instance: Instance, rules: list[Rule], clearance: Fraction) -> None:
        self.per_length = instance.denominator // instance.flow_factor
        self.clearance = self.units(clearance)
        self.wall = len(instance.lengths)
        require(all(0 <= a < self.wall for rule in rules for a in rule.facilities), "a rule names an unknown facility")

        right_wall = min((self.units(rule.numbers[0]) for rule in rules if rule.kind == "hall"), default=None)
        stretches = self.free_stretches(rules, right_wall)
        sizes = [*instance.lengths, 0, *(max(end - start, 0) for start, end in stretches)]
        spare_room = self.end_of_hall(instance, rules, right_wall) - sum(sizes)
        require(spare_room >= 0, "the facilities do not fit into the hall")
        self.spare = len(sizes) if spare_room else None
        sizes += [spare_room] if spare_room else []

        added = len(sizes) - self.wall
        flows = [row + [0] * added for row in instance.flows] + [[0] * len(sizes)] * added
        self.pieces = instance._replace(lengths=sizes, flows=flows)
        self.length = Measure(sizes, self.spare)
        self.count = Measure([1] * self.wall + [0] * added, self.spare)
        for piece, (start, end) in enumerate(stretches, self.wall + 1):
            self.length.confine_start(piece, min(start, end), start)
        for rule in rules:
            self.add_limits(rule)

        grouping = ("together", "next to", "directly before")
        self.groups = [set(rule.facilities) for rule in rules if rule.kind in grouping]
        self.earlier = [{self.wall} - {piece} for piece in range(len(sizes))]
        for left, right in (rule.facilities for rule in rules if rule.kind.endswith("before")):
            self.earlier[right].add(left)
        for via, earlier in product(range(self.wall), self.earlier):
            if via in earlier:
                earlier |= self.earlier[via]

    def units(self, length: Fraction) -> int:
        return int(length * self.per_length)

    def free_stretches(self, rules: list[Rule], right_wall: int | None) -> list[tuple[int, int]]:
        merged: list[tuple[int, int]] = []
        for start, end in sorted([self.units(x) for x in rule.numbers] for rule in rules if rule.kind == "keep"):
            if merged and start <= merged[-1][1]:
                start, end = merged[-1][0], max(merged.pop()[1], end)
            merged.append((start, end))
        clipped = [(start, min(end, right_wall or end)) for start, end in merged]
        return [(start + self.clearance, end) for start, end in clipped if start < end]

    def end_of_hall(self, instance: Instance, rules: list[Rule], right_wall: int | None) -> int:
        if not any(rule.kind in RULES_IN_METRES for rule in rules):
            return sum(instance.lengths)
        ends = [] if right_wall is None else [right_wall + self.clearance]
        if all(flow >= 0 for row in instance.flows for flow in row):
            named = [rule.numbers[0] for rule in rules if rule.kind in ("starts", "between")]
            named += [rule.numbers[1] for rule in rules if rule.kind == "keep"]
            held_open = sum(self.units(rule.numbers[0]) for rule in rules if rule.kind == "least")
            ends.append(max([0, *map(self.units, named)]) + sum(instance.lengths) + held_open)
        require(bool(ends), "with a negative flow and rules in metres, a bound needs a rule such as 'hall 60'")
        return min(ends)

    def add_limits(self, rule: Rule) -> None:
        kind, named, numbers = rule
        x = [self.units(number) for number in numbers]
        if kind in ("first", "last", "at"):
            slot = int(numbers[0]) if kind == "at" else {"first": 1, "last": self.wall}[kind]
            self.count.confine_start(named[0], slot - 1, slot - 1)
        elif kind == "starts":
            self.length.confine_start(named[0], x[0], x[0])
        elif kind == "between":
            self.length.confine_start(named[0], x[0], x[1] + self.clearance - self.length.sizes[named[0]])
        elif kind == "least":
            self.length.confine_distance(named[0], named[1], x[0] - self.clearance, self.length.total)
        elif kind == "most":
            self.length.confine_distance(named[0], named[1], 0, x[0] - self.clearance)

    def may_stand_in_order(self, a: int, m: int, b: int) -> bool:
        parts_group = m < self.wall and any(a in group and b in group and m not in group for group in self.groups)
        is_reversed = m in self.earlier[a] or b in self.earlier[m] or b in self.earlier[a]
        has_room = self.length.has_room_for(a, m, b) and self.count.has_room_for(a, m, b)
        return has_room and not parts_group and not is_reversed

    def middles(self) -> Middles:
        """If a triple has no middle left, the rules cannot hold, and any answer is true."""
        allowed: Middles = {}
        for i, j, k in combinations(range(len(self.earlier)), 3):
            choices = [(j, i, k), (i, j, k), (i, k, j)]
            left = [m for a, m, b in choices if self.may_stand_in_order(a, m, b) or self.may_stand_in_order(b, m, a)]
            allowed[i, j, k] = left or [i, j, k]
        return allowed

    def length_unit(self) -> int:
        limits = [*self.length.starts, *self.length.distances.values()]
        return gcd(*self.length.sizes, *(limit for pair in limits for limit in pair))

    def charge(self, condition: Any, price: list[list[list[int]]]) -> int:
        """Adds a condition's charges to the prices, and returns its allowance."""
        amount, part = condition["amount"], condition["part"]
        require(amount in ("length", "count") and part in ("before", "between", "after"), "unknown amount or part")
        a, b = (facility(piece, len(price)) for piece in listed(condition["pair"]))
        require(a != b and b != self.wall and self.spare not in (a, b), "a condition cannot be about that pair")
        measure = self.length if amount == "length" else self.count
        weight = whole(condition["weight"]) * self.pieces.denominator // (self.per_length if amount == "length" else 1)
        least, most = measure.limits(part, a, b)
        limit = least if weight > 0 else most

        def add(m: int, one: int, other: int, charge: int) -> None:
            price[m][min(one, other)][max(one, other)] += charge

        add(b, self.wall, a, -2 * weight * limit)
        for piece, size in enumerate(measure.sizes):
            left, m, right = {"before": (piece, a, b), "between": (a, piece, b), "after": (a, b, piece)}[part]
            if piece not in (a, b) and m != self.wall:
                add(m, left, right, -weight * size)
                add(m, self.wall, right, -weight * size)
                add(m, self.wall, left, weight * size)
        return -2 * weight * limit


def whole(value: Any) -> int:
    require(type(value) is int, "every number of a proof must be whole")
    return int(value)


def listed(value: Any) -> list[Any]:
    require(type(value) is list, "squares, terms, conditions, pairs, prices, a split and its cases must be lists")
    return list(value)


def facility(value: Any, n: int) -> int:
    require(1 <= whole(value) <= n, f"facilities run from 1 to {n}")
    return whole(value) - 1


def leaf_bound(instance: Instance, leaf: Any, middles: Middles, ruled: RuledRow | None) -> Fraction:
    """The sum of each triple's cheapest price, less the allowances, divided by the scale."""
    lengths, flows, denominator, _ = instance
    n = len(lengths)
    scale = whole(leaf["scale"])
    require(scale > 0, "a scale must be positive")

    # price[m][a][b], for a < b, is the price of having m between a and b.
    price = [[[scale * length * flow for flow in row] for row in flows] for length in lengths]
    total = 0
    for square in listed(leaf["squares"]):
        centre = facility(square["center"], n)
        weight = whole(square["weight"]) * denominator
        terms = sorted((facility(a, n), whole(coefficient)) for a, coefficient in listed(square["terms"]))
        require(weight >= 0, "a weight must not be negative")
        require(len({centre, *(a for a, _ in terms)}) == len(terms) + 1, "a square repeats a facility")
        total -= weight * (sum(coefficient for _, coefficient in terms) ** 2 // 2)
        for (a, coefficient_a), (b, coefficient_b) in combinations(terms, 2):
            price[centre][a][b] += 2 * weight * coefficient_a * coefficient_b
    if ruled is not None:
        total -= sum(ruled.charge(condition, price) for condition in listed(leaf.get("conditions", [])))

    for i, j, k in combinations(range(n), 3):
        by_middle = {i: price[i][j][k], j: price[j][i][k], k: price[k][i][j]}
        total += min(by_middle[m] for m in middles.get((i, j, k), by_middle))
    return Fraction(total, scale)


def proof_bound(instance: Instance, proof: Any, ruled: RuledRow | None) -> Fraction:
    """A bound on the sum over triples."""
    allowed = ruled.middles() if ruled else {}

    def node_bound(node: Any, chosen: Middles) -> Fraction:
        if "split" not in node:
            return leaf_bound(instance, node, {**allowed, **chosen}, ruled)
        split = [facility(a, len(instance.lengths)) for a in listed(node["split"])]
        cases = listed(node["cases"])
        triple = tuple(sorted(set(split)))
        require(len(split) == len(triple) == len(cases) == 3, "a split needs three different facilities and cases")
        require(triple not in chosen, "a triple is split a second time")
        require(ruled is None or ruled.spare not in triple, "a split must not name the spare room")
        possible = [(middle, case) for middle, case in zip(split, cases) if middle in allowed.get(triple, triple)]
        return min(node_bound(case, {**chosen, triple: [middle]}) for middle, case in possible)

    return node_bound(proof, {})


def facing_gain(instance: Instance, facing: Any) -> Fraction:
    """The most that all pairs gain by facing each other: what the facilities pay, and each pair's shortfall."""
    lengths, flows, _, flow_factor = instance
    scale = whole(facing["scale"])
    require(scale > 0, "a scale must be positive")
    prices = [Fraction(whole(price) * flow_factor, scale) for price in listed(facing["prices"])]
    require(len(prices) == len(lengths) and min(prices) >= 0, "each facility needs one price, of 0 or more")

    total = sum((price * length for price, length in zip(prices, lengths)), Fraction(0))
    for a, b in combinations(range(len(lengths)), 2):
        require(flows[a][b] >= 0, "on two rows a certificate proves nothing if a flow is negative")
        shorter, longer = sorted((lengths[a], lengths[b]))
        gain = Fraction(flows[a][b] * (3 * longer**2 + shorter**2), 4 * longer)
        total += max(gain - (prices[a] + prices[b]) * shorter, Fraction(0))
    return total


def row_bound(instance: Instance, proof: Any, ruled: RuledRow | None) -> tuple[Fraction, int]:
    """The bound for one row in the instance's whole numbers, and the unit that it is rounded up by."""
    lengths, flows, denominator, _ = instance
    pairs = list(combinations(range(len(lengths)), 2))
    touching = Fraction(sum(flows[a][b] * (lengths[a] + lengths[b]) for a, b in pairs), 2)
    length_unit = ruled.length_unit() if ruled else gcd(*lengths)
    unit = length_unit * gcd(*(flows[a][b] for a, b in pairs)) or denominator
    return touching + unit * ceil(proof_bound(instance, proof, ruled) / unit), unit


def bound_under_rules(instance: Instance, certificate: Any, rules: list[Rule], clearance: Fraction) -> Fraction:
    ruled = RuledRow(instance, rules, clearance)
    return row_bound(ruled.pieces, certificate["under_rules"], ruled)[0] / instance.denominator


def bound_without_rules(instance: Instance, certificate: Any, has_two_rows: bool) -> Fraction:
    lengths, _, denominator, _ = instance
    on_one_row, unit = row_bound(instance, certificate["proof"], None)
    if not has_two_rows:
        return on_one_row / denominator

    has_prices = certificate["format"] == 2 and "facing" in certificate
    facing = certificate["facing"] if has_prices else {"scale": 1, "prices": [0] * len(lengths)}
    units = max(ceil((on_one_row - facing_gain(instance, facing)) / unit), 0)
    return Fraction(units * unit, 2 * denominator)


def plain_digits(value: Fraction) -> str:
    places = 0
    while (value * 10**places).denominator > 1:
        places += 1
    before, after = divmod(int(abs(value) * 10**places), 10**places)
    sign = "-" if value < 0 else ""
    return f"{sign}{before}.{after:0{places}}" if places else f"{sign}{before}"


def without_repeats(fields: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(fields)) == len(fields), "a field is given twice")
    return dict(fields)


def lower_bound(given: argparse.Namespace) -> Fraction:
    written = read_rules(given.constraints) if given.constraints else []
    clearance = settled_clearance(given.clearance, written)
    starts = read_starts(given.start, given.instance, clearance) if given.start else {}
    rules = with_stays_as_starts([rule for rule in written if rule.kind != "clearance"], starts)
    instance = read_instance(given.instance, clearance, [number for rule in rules for number in rule.numbers])
    certificate = json.loads(given.certificate.read_bytes(), object_pairs_hook=without_repeats)
    require(whole(certificate["format"]) in (1, 2), "the format must be 1 or 2")
    has_two_rows = given.rows == 2

    if certificate["format"] == 2 and "under_rules" in certificate:
        require(not has_two_rows, "it is a proof under rules, for one row")
        require("proof" not in certificate, "a certificate cannot have both a proof and one under rules")
        if rules:
            return bound_under_rules(instance, certificate, rules, clearance)
        warn("the certificate needs the rules of its run, and this bound is weak: add --constraints")
        certificate["proof"] = {"scale": 1, "squares": []}
    bound = bound_without_rules(instance, certificate, has_two_rows)
    if rules:
        warn("the certificate knows no rules; if a flow is negative, a layout with gaps may cost less than this")
    if "facing" in certificate and not has_two_rows:
        warn("the certificate was made for two rows, and this bound is for one: add --rows 2")
    return bound


def warn(message: str) -> None:
    print(f"warning: {message}", file=sys.stderr)


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("certificate", type=Path)
    parser.add_argument("clearance", nargs="?")
    parser.add_argument("--rows", type=int, choices=(1, 2))
    parser.add_argument("--constraints", type=Path)
    parser.add_argument("--start")
    given = parser.parse_intermixed_args(arguments)
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    try:
        print(plain_digits(lower_bound(given)))
        return 0
    except KeyError as field:
        print(f"error: the certificate lacks the field {field}", file=sys.stderr)
    except (TypeError, RecursionError):
        print("error: the certificate does not have the shape of one, or is nested too deeply", file=sys.stderr)
    except (ValueError, ZeroDivisionError, OSError) as fault:
        print(f"error: {fault}", file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
