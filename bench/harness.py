"""What the scripts in this folder share: the public instances, running a program on one, and tables."""
from __future__ import annotations

import argparse
import csv
import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, Iterable, Mapping, Sequence

import classic

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent
RESULTS = BENCH / "results"
DEFAULT_INSTANCES = Path(os.environ.get("SRFLP_INSTANCES", ROOT.parent / "shared" / "instances"))
WHERE_TO_GET = "docs/measuring.md says where to get the instances"
MILLION = 1_000_000

Row = dict[str, str]


@dataclass(frozen=True)
class Instance:
    """A file in the classic format."""

    name: str
    path: Path
    clearance: int

    @cached_property
    def problem(self) -> classic.Problem:
        try:
            return classic.read(self.path, self.clearance)
        except FileNotFoundError:
            sys.exit(f"{self.path} is missing: {WHERE_TO_GET}")
        except (OSError, ValueError) as error:
            sys.exit(f"{self.path}: {error}")


@dataclass(frozen=True)
class KnownInstance(Instance):
    """A row of values.tsv. The value is the optimum or the best cost known, as the status says."""

    size: int
    value: Decimal
    status: str

    def gap(self, cost: Decimal) -> float:
        """How far a cost is above the value, as a fraction of the value."""
        return float(cost / self.value - 1)


@dataclass(frozen=True)
class Result:
    """One run of srflp or of a baseline."""

    fields: Mapping[str, Any]
    process_seconds: float

    def number(self, field: str) -> Decimal:
        return Decimal(str(self.fields[field]))

    @property
    def cost(self) -> Decimal:
        return self.number("cost")

    @property
    def size(self) -> int:
        return len(self.fields["order"])

    @property
    def solving_seconds(self) -> float:
        """The time that the program reports, which leaves out starting and reading."""
        return float(self.number("seconds"))

    @property
    def lower_bound(self) -> Decimal | None:
        if self.fields.get("lower_bound") is None:
            return None
        return self.number("lower_bound")


def new_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    add_instances_option(parser)
    return parser


def add_instances_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--instances", type=Path, default=DEFAULT_INSTANCES, metavar="FOLDER",
                        help="the folder of the public instances (by default, SRFLP_INSTANCES)")


def reference_table(folder: Path, name: str) -> list[Row]:
    """A table of known values: the folder's own if it has one, and otherwise this repository's."""
    own = folder / name
    return read_tsv(own if own.exists() else BENCH / "reference" / name)


def known_instances(folder: Path) -> dict[str, KnownInstance]:
    known = {}
    for row in reference_table(folder, "values.tsv"):
        known[row["name"]] = KnownInstance(
            name=row["name"],
            path=folder / row["file"],
            clearance=int(row["clearance"]),
            size=int(row["n"]),
            value=Decimal(row["value"]),
            status=row["status"],
        )
    return known


def named_instances(folder: Path, names: Iterable[str]) -> list[KnownInstance]:
    known = known_instances(folder)
    try:
        return [known[name] for name in names]
    except KeyError as unknown:
        sys.exit(f"values.tsv has no instance named {unknown}")


def present_instances(folder: Path, sizes: range) -> list[KnownInstance]:
    """The known instances of these sizes whose files are there. It says which are not."""
    wanted = [instance for instance in known_instances(folder).values() if instance.size in sizes]
    present = [instance for instance in wanted if instance.path.exists()]
    if not present:
        sys.exit(f"{folder} has none of the instances: {WHERE_TO_GET}")
    missing = [instance.name for instance in wanted if instance not in present]
    if missing:
        print(f"left out, because their files are missing: {', '.join(missing)}", file=sys.stderr)
    return present


def output_of(command: Sequence[object]) -> str:
    """Runs a program, and ends the script with the program's own message if it fails."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, capture_output=True, text=True)
    except OSError as error:
        sys.exit(f"cannot run {words[0]}: {error.strerror}")
    if done.returncode != 0:
        sys.exit(f"`{' '.join(words)}` ended with status {done.returncode}:\n{done.stderr.strip()}")
    return done.stdout


def run(instance: Instance, command: Sequence[object]) -> Result:
    """Times a program that prints one JSON object. If that has an order, its cost is recomputed."""
    problem = instance.problem
    start = time.perf_counter()
    output = output_of(command)
    process_seconds = time.perf_counter() - start

    fields = json.loads(output, parse_float=Decimal)
    result = Result(fields, process_seconds)
    if "order" in fields and recomputed_cost(problem, fields) != result.cost:
        sys.exit(f"{instance.name}: the reported cost, {result.cost}, is not the cost of the reported order")
    return result


def recomputed_cost(problem: classic.Problem, fields: Mapping[str, Any]) -> Fraction:
    facilities = fields.get("facilities", [])
    if not any("row" in facility for facility in facilities):
        return problem.cost(fields["order"])
    places = {number - 1: (each["row"], Fraction(each["start"])) for number, each in zip(fields["order"], facilities)}
    return problem.cost_on_two_rows(places)


def solve_command(srflp: str, instance: Instance, *flags: object) -> list[object]:
    return [srflp, "solve", instance.path, "--json", "--clearance", instance.clearance, *flags]


def solve(srflp: str, instance: Instance, seed: int, *flags: object) -> Result:
    """One run of srflp on one thread."""
    return run(instance, solve_command(srflp, instance, "--threads", 1, "--seed", seed, *flags))


def seeds_up_to(last: int) -> range:
    return range(1, last + 1)


def read_tsv(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def append_tsv(path: Path, row: Mapping[str, object]) -> None:
    """Adds a row to a table. The first row's keys become the headings."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(row), delimiter="\t", lineterminator="\n")
        if file.tell() == 0:
            writer.writeheader()
        writer.writerow(row)


def table_row(cells: Iterable[object]) -> str:
    return "| " + " | ".join(str(cell) for cell in cells) + " |"


def table_head(headings: Sequence[str]) -> str:
    """The first two lines of a Markdown table, in which all columns but the first hold numbers."""
    alignments = ["---"] + ["--:"] * (len(headings) - 1)
    return table_row(headings) + "\n" + table_row(alignments)
