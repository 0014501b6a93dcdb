#!/usr/bin/env python3
"""Prints the lower bound that a certificate proves. It needs only Python, and shares no code with srflp.

    check_certificate.py INSTANCE CERTIFICATE [CLEARANCE] [--rows 2]

INSTANCE is a classic file: n, then n lengths, then an n x n matrix that is symmetric or has an empty triangle.
With --rows 2, the bound is for two rows along an aisle, whether they may have gaps or not.
All arithmetic is exact. docs/certificates.md explains why the bound is true, in the words that are used here.
"""

from __future__ import annotations

import json
import sys
from fractions import Fraction
from itertools import combinations
from math import ceil, gcd, lcm
from pathlib import Path
from typing import Any, NamedTuple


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


def read_instance(path: Path, clearance: Fraction) -> Instance:
    first, *numbers = [Fraction(word) for word in path.read_text().replace(",", " ").split()]
    n = int(first)
    require(n == first and n > 0 and len(numbers) == n + n * n, "the instance must be n, n lengths and n x n flows")
    require(min(numbers[:n]) > 0 and clearance >= 0, "lengths must be positive, and the clearance not negative")
    lengths = [length + clearance for length in numbers[:n]]
    rows = [numbers[n + a * n:n + (a + 1) * n] for a in range(n)]
    upper = [rows[a][b] for a, b in combinations(range(n), 2)]
    lower = [rows[b][a] for a, b in combinations(range(n), 2)]
    require(upper == lower or not any(upper) or not any(lower), "the matrix must be symmetric or triangular")

    length_factor = lcm(*(length.denominator for length in lengths))
    flow_factor = lcm(*(flow.denominator for flow in upper + lower))
    flows = [[int((rows[a][b] or rows[b][a]) * flow_factor) for b in range(n)] for a in range(n)]
    whole_lengths = [int(length * length_factor) for length in lengths]
    return Instance(whole_lengths, flows, length_factor * flow_factor, flow_factor)


def whole(value: Any) -> int:
    require(type(value) is int, "every number of a proof must be whole")
    return int(value)


def listed(value: Any) -> list[Any]:
    require(type(value) is list, "squares, terms, prices, a split and its cases must be lists")
    return list(value)


def facility(value: Any, n: int) -> int:
    require(1 <= whole(value) <= n, f"facilities run from 1 to {n}")
    return whole(value) - 1


def leaf_bound(instance: Instance, leaf: Any, middles: dict[tuple[int, ...], int]) -> Fraction:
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

    for i, j, k in combinations(range(n), 3):
        by_middle = {i: price[i][j][k], j: price[j][i][k], k: price[k][i][j]}
        total += by_middle[middles[i, j, k]] if (i, j, k) in middles else min(by_middle.values())
    return Fraction(total, scale)


def node_bound(instance: Instance, node: Any, middles: dict[tuple[int, ...], int]) -> Fraction:
    """A bound on the sum over triples, for the layouts in which the triples of `middles` have those middles."""
    if "split" not in node:
        return leaf_bound(instance, node, middles)
    split = [facility(a, len(instance.lengths)) for a in listed(node["split"])]
    cases = listed(node["cases"])
    triple = tuple(sorted(set(split)))
    require(len(split) == len(triple) == len(cases) == 3, "a split needs three different facilities and three cases")
    require(triple not in middles, "a triple is split a second time")
    return min(node_bound(instance, case, {**middles, triple: middle}) for middle, case in zip(split, cases))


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


def lower_bound(instance: Instance, certificate: Any, has_two_rows: bool) -> Fraction:
    require(whole(certificate["format"]) in (1, 2), "the format must be 1 or 2")
    lengths, flows, denominator, _ = instance
    pairs = list(combinations(range(len(lengths)), 2))
    touching = Fraction(sum(flows[a][b] * (lengths[a] + lengths[b]) for a, b in pairs), 2)
    unit = gcd(*lengths) * gcd(*(flows[a][b] for a, b in pairs)) or denominator
    triples = unit * ceil(node_bound(instance, certificate["proof"], {}) / unit)
    on_one_row = touching + triples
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


def main(arguments: list[str]) -> int:
    has_two_rows = arguments[-2:] == ["--rows", "2"]
    if has_two_rows:
        arguments = arguments[:-2]
    if len(arguments) not in (2, 3):
        print(__doc__, file=sys.stderr)
        return 2
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    try:
        instance = read_instance(Path(arguments[0]), Fraction(arguments[2] if len(arguments) == 3 else 0))
        certificate = json.loads(Path(arguments[1]).read_bytes(), object_pairs_hook=without_repeats)
        print(plain_digits(lower_bound(instance, certificate, has_two_rows)))
        if "facing" in certificate and not has_two_rows:
            print("warning: the certificate was made for two rows, and this bound is for one: add --rows 2",
                  file=sys.stderr)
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
