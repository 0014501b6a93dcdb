#!/usr/bin/env python3
"""Measures proofs and lower bounds, and sets them beside those of Schwiddessen's thesis of 2020.

    bench/proofs.py run out/srflp --sizes 36..64 --time-limit 60 --certificates out/certificates
    bench/proofs.py run out/srflp sko100_2 p200 my/plant.txt --certificates out/certificates
    bench/proofs.py check out/certificates
    bench/proofs.py table
    bench/proofs.py summary

`run` adds a row to bench/results/proofs.tsv after each instance, and `check` adds one to proofs-checked.tsv after
each certificate. So either can be stopped at any time. All but `run` use the last run of each instance.
"""
from __future__ import annotations

import argparse
import bisect
import hashlib
import itertools
import shlex
import shutil
import sys
import tempfile
import time
from decimal import Decimal, InvalidOperation
from pathlib import Path

import harness
from harness import Instance, Row

DEFAULT_CHECKER = shlex.join([sys.executable, str(harness.ROOT / "scripts" / "check_certificate.py")])

# GNU time reports the peak memory of the program alone. Python's own count for a child includes the interpreter's.
GNU_TIME = "/usr/bin/time"
KIB_PER_MIB = 1024
MINUTE = 60
HOUR = 3600
DIGEST_LENGTH = 12

# The summary begins a new row at each of these numbers of facilities.
SIZE_STEPS = (50, 70, 100)


def thesis_rows(folder: Path) -> dict[str, Row]:
    return {row["name"]: row for row in harness.reference_table(folder, "bounds.tsv")}


def size_range(text: str) -> range:
    low, high = text.split("..")
    return range(int(low), int(high) + 1)


def find_instance(word: str, folder: Path) -> Instance:
    """The instance that a word means: a name in values.tsv, a path, or a path within the folder of instances."""
    known = harness.known_instances(folder).get(word)
    if known is not None:
        if known.clearance != 0:
            sys.exit(f"{word} has a clearance, which the checker would not be told")
        return known
    for path in (Path(word), folder / word):
        if path.is_file():
            return Instance(path.stem, path, clearance=0)
    sys.exit(f"{word} is neither a name in values.tsv nor a file")


def chosen_instances(options: argparse.Namespace) -> list[Instance]:
    """Those that were named, and those of the thesis in the range of sizes. With neither, all of the thesis's."""
    words = list(options.names)
    thesis = sorted(thesis_rows(options.instances).values(), key=size_of)
    if options.sizes is not None:
        words += [row["name"] for row in thesis if size_of(row) in options.sizes]
    elif not words:
        words = [row["name"] for row in thesis]
    return [find_instance(word, options.instances) for word in dict.fromkeys(words)]


def size_of(row: Row) -> int:
    return int(row["n"])


def portable_path(path: Path, folder: Path) -> Path:
    """The path within the folder of instances where it lies there, so that the results hold on any machine."""
    if path.resolve().is_relative_to(folder.resolve()):
        return path.resolve().relative_to(folder.resolve())
    return path


def keep_certificate(certificate: Path, instance: Instance, folder: Path) -> str:
    """Names the file after its content, so that the check of one run can never be taken for that of another."""
    digest = hashlib.sha256(certificate.read_bytes()).hexdigest()
    name = f"{instance.name}-{digest[:DIGEST_LENGTH]}.json"
    folder.mkdir(parents=True, exist_ok=True)
    shutil.move(certificate, folder / name)
    return name


def measure(instance: Instance, options: argparse.Namespace, scratch: Path) -> dict[str, object]:
    certificate = scratch / "certificate.json"
    memory_report = scratch / "memory.txt"
    flags = ["--method", "exact", "--time-limit", options.time_limit, "--certificate", certificate]
    if options.threads is not None:
        flags += ["--threads", options.threads]
    if options.gap is not None:
        flags += ["--gap", options.gap]
    command = harness.solve_command(options.srflp, instance, *flags)
    result = harness.run(instance, [GNU_TIME, "--format", "%M", "--output", memory_report, *command])

    bound = result.lower_bound
    if bound is None or bound > result.cost:
        sys.exit(f"{instance.name}: the lower bound is {bound}, and the cost {result.cost}")
    gap = (result.cost - bound) / abs(result.cost) if result.cost != 0 else Decimal(0)
    kept = keep_certificate(certificate, instance, options.certificates) if options.certificates else ""
    return {
        "name": instance.name,
        "n": len(instance.problem.lengths),
        "file": portable_path(instance.path, options.instances),
        "threads": result.fields["threads"],
        "time limit": options.time_limit,
        "status": result.fields["status"],
        "seconds": f"{result.process_seconds:.2f}",
        "solving seconds": f"{result.solving_seconds:.2f}",
        "cost": result.cost,
        "lower bound": bound,
        "gap": f"{float(gap):.3g}",
        "peak MiB": round(int(memory_report.read_text()) / KIB_PER_MIB),
        "certificate": kept,
    }


def run_proofs(options: argparse.Namespace) -> None:
    for instance in chosen_instances(options):
        with tempfile.TemporaryDirectory() as scratch:
            row = measure(instance, options, Path(scratch))
        harness.append_tsv(options.results, row)
        print(f"{row['name']}: {row['status']} in {row['seconds']} s, cost {row['cost']}, "
              f"lower bound {row['lower bound']}, gap {row['gap']}, {row['peak MiB']} MiB", flush=True)


def last_runs(results: Path) -> list[Row]:
    if not results.exists():
        sys.exit(f"{results} is missing: `bench/proofs.py run` writes it")
    last = {row["name"]: row for row in harness.read_tsv(results)}
    return sorted(last.values(), key=lambda row: (size_of(row), row["name"]))


def checks_path(results: Path) -> Path:
    return results.with_stem(results.stem + "-checked")


def checked_bounds(results: Path) -> dict[str, Decimal]:
    """The bound that the checker found in each certificate that it has seen."""
    path = checks_path(results)
    rows = harness.read_tsv(path) if path.exists() else []
    return {row["certificate"]: Decimal(row["checked bound"]) for row in rows}


def check_certificate(run: Row, options: argparse.Namespace) -> Decimal:
    instance = find_instance(run["file"], options.instances)
    certificate = options.certificates / run["certificate"]
    start = time.perf_counter()
    printed = harness.output_of([*shlex.split(options.checker), instance.path, certificate])
    seconds = time.perf_counter() - start
    try:
        bound = Decimal(printed.strip())
    except InvalidOperation:
        sys.exit(f"{run['name']}: expected a number from the checker, which printed {printed!r}")
    row = {"certificate": run["certificate"], "checked bound": bound, "seconds": f"{seconds:.1f}"}
    harness.append_tsv(checks_path(options.results), row)
    return bound


def check_certificates(options: argparse.Namespace) -> None:
    runs = last_runs(options.results)
    if options.names:
        unknown = set(options.names) - {run["name"] for run in runs}
        if unknown:
            sys.exit(f"{options.results} has no run of {', '.join(sorted(unknown))}")
        runs = [run for run in runs if run["name"] in options.names]

    checked = {} if options.again else checked_bounds(options.results)
    failed = []
    for run in runs:
        if not run["certificate"]:
            print(f"{run['name']}: no certificate was kept")
            continue
        bound = checked.get(run["certificate"])
        if bound is None:
            bound = check_certificate(run, options)
        print(f"{run['name']}: reported {run['lower bound']}, checked {bound}", flush=True)
        if not confirms(bound, run):
            failed.append(run["name"])
    if failed:
        sys.exit(f"the checker does not confirm the bound of {', '.join(failed)}")


def confirms(checked_bound: Decimal, run: Row) -> bool:
    return Decimal(run["lower bound"]) <= checked_bound <= Decimal(run["cost"])


def duration(seconds: float) -> str:
    if seconds < 10:
        return f"{seconds:.1f} s"
    if seconds < 20 * MINUTE:
        return f"{seconds:.0f} s"
    if seconds < 2 * HOUR:
        return f"{seconds / MINUTE:.0f} min"
    return f"{seconds / HOUR:.1f} h"


def gap_text(cost: Decimal, bound: Decimal) -> str:
    if bound == cost:
        return "proved"
    percent = 100 * (cost - bound) / abs(cost)
    two_digits = Decimal(f"{percent:.2g}")
    return f"{two_digits:f} %"


def check_text(run: Row, checked: dict[str, Decimal]) -> str:
    bound = checked.get(run["certificate"])
    if bound is None:
        return ""
    return "yes" if confirms(bound, run) else "FAILED"


def thesis_cells(row: Row | None) -> list[str]:
    if row is None:
        return ["", ""]
    gap = gap_text(Decimal(row["value"]), Decimal(row["published lower bound"]))
    return [gap, duration(float(row["published seconds"]))]


def print_table(options: argparse.Namespace) -> None:
    runs = last_runs(options.results)
    thesis = thesis_rows(options.instances)
    checked = checked_bounds(options.results)
    headings = ["instance", "n", "cost", "gap", "time", "memory", "checked", "the thesis's gap", "the thesis's time"]
    print(harness.table_head(headings))
    for run in runs:
        print(harness.table_row([
            run["name"],
            run["n"],
            run["cost"],
            gap_text(Decimal(run["cost"]), Decimal(run["lower bound"])),
            duration(float(run["seconds"])),
            f"{run['peak MiB']} MiB",
            check_text(run, checked),
            *thesis_cells(thesis.get(run["name"])),
        ]))


def span(low: str, high: str) -> str:
    return low if low == high else f"{low} to {high}"


def proof_cells(seconds_of_proofs: list[float], attempts: int) -> list[str]:
    """How many attempts ended in a proof, and the shortest and the longest time of those."""
    proved = f"{len(seconds_of_proofs)} of {attempts}"
    if not seconds_of_proofs:
        return [proved, ""]
    return [proved, span(duration(min(seconds_of_proofs)), duration(max(seconds_of_proofs)))]


def summary_row(runs: list[Row], thesis: dict[str, Row]) -> list[str]:
    proofs = [run for run in runs if Decimal(run["lower bound"]) == Decimal(run["cost"])]
    published = [thesis[run["name"]] for run in runs if run["name"] in thesis]
    published_proofs = [row for row in published if Decimal(row["published lower bound"]) == Decimal(row["value"])]
    peak_memory = max(int(run["peak MiB"]) for run in runs)
    return [
        span(runs[0]["n"], runs[-1]["n"]),
        *proof_cells([float(run["seconds"]) for run in proofs], len(runs)),
        f"{peak_memory} MiB",
        *proof_cells([float(row["published seconds"]) for row in published_proofs], len(published)),
    ]


def print_summary(options: argparse.Namespace) -> None:
    runs = last_runs(options.results)
    thesis = thesis_rows(options.instances)
    print(harness.table_head(["n", "proved", "time of a proof", "peak memory", "proved in the thesis", "its time"]))
    for _, group in itertools.groupby(runs, key=lambda run: bisect.bisect(SIZE_STEPS, size_of(run))):
        print(harness.table_row(summary_row(list(group), thesis)))


def parse_options() -> argparse.Namespace:
    common = argparse.ArgumentParser(add_help=False)
    harness.add_instances_option(common)
    common.add_argument("--results", type=Path, default=harness.RESULTS / "proofs.tsv", metavar="FILE",
                        help="the table of runs (bench/results/proofs.tsv)")
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(required=True, metavar="run|check|table|summary")

    run = commands.add_parser("run", parents=[common], help="solve instances, and record the results")
    run.set_defaults(action=run_proofs)
    run.add_argument("srflp", help="the native binary")
    run.add_argument("names", nargs="*", help="names in values.tsv, or paths of classic files (all of bounds.tsv)")
    run.add_argument("--sizes", type=size_range, metavar="LOW..HIGH", help="the instances of bounds.tsv of these sizes")
    run.add_argument("--time-limit", default="600", metavar="SECONDS", help="for each instance (600)")
    run.add_argument("--threads", type=int, help="passed on to srflp")
    run.add_argument("--gap", help="passed on to srflp")
    run.add_argument("--certificates", type=Path, metavar="FOLDER", help="keep the certificates here")

    check = commands.add_parser("check", parents=[common], help="check the certificates that were kept")
    check.set_defaults(action=check_certificates)
    check.add_argument("certificates", type=Path, help="the folder that holds them")
    check.add_argument("names", nargs="*", help="the instances to check (all)")
    check.add_argument("--checker", default=DEFAULT_CHECKER, metavar="COMMAND",
                       help="is given INSTANCE CERTIFICATE, and prints the bound (scripts/check_certificate.py)")
    check.add_argument("--again", action="store_true", help="also those that have been checked before")

    table = commands.add_parser("table", parents=[common], help="print the results as Markdown")
    table.set_defaults(action=print_table)

    summary = commands.add_parser("summary", parents=[common], help="print them as Markdown, grouped by size")
    summary.set_defaults(action=print_summary)
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    options.action(options)


if __name__ == "__main__":
    main()
