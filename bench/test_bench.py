"""Runs the baselines and the scripts on examples/classic.txt. SRFLP_BINARY names the srflp to use."""
from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import baselines
import harness

SRFLP = os.environ.get("SRFLP_BINARY", str(harness.ROOT / "out" / "srflp"))
OPTIMUM = Decimal("3871")
VALUES = f"name\tn\tfile\tclearance\tvalue\tstatus\nexample\t15\tclassic.txt\t0\t{OPTIMUM}\toptimal\n"


class WithExample(unittest.TestCase):
    """Makes a folder of instances that holds only the example."""

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copy(harness.ROOT / "examples" / "classic.txt", self.folder)
        (self.folder / "values.tsv").write_text(VALUES, encoding="utf-8")
        self.instance = harness.known_instances(self.folder)["example"]

    def script(self, name: str, *arguments: object) -> subprocess.CompletedProcess[str]:
        command = [sys.executable, harness.BENCH / name, *arguments, "--instances", self.folder]
        return subprocess.run([str(word) for word in command], capture_output=True, text=True)

    def printed_by(self, name: str, *arguments: object) -> str:
        done = self.script(name, *arguments)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout


class BaselineTests(WithExample):
    def test_every_search_finds_the_optimum(self) -> None:
        for method in ("els", "anneal", "memetic", "exact"):
            with self.subTest(method):
                result = baselines.search(method, self.instance, seed=1, seconds=60, target=OPTIMUM)
                self.assertEqual(result.cost, OPTIMUM)

    def test_the_bound_comes_within_1_of_the_optimum(self) -> None:
        bound = baselines.bound(self.instance, seconds=60, gap=Decimal(0)).number("lower_bound")
        self.assertGreater(bound, OPTIMUM - 1)
        self.assertLessEqual(bound, OPTIMUM)


class GraphTests(WithExample):
    def test_small_generated_graphs_reach_their_theorems(self) -> None:
        printed = self.printed_by("graphs.py", "theorems", SRFLP, "--size", 4)
        self.assertEqual(printed.count("| +0.000 % |"), 4)


class AisleTests(WithExample):
    def test_two_rows_are_proved_and_costed_again(self) -> None:
        (self.folder / "aisle").mkdir()
        values = "name\tn\tfile\tvalue\tstatus\nexample-packed\t15\t../classic.txt\t2000\tbaseline\n"
        (self.folder / "aisle" / "values.tsv").write_text(values, encoding="utf-8")
        self.assertRegex(self.printed_by("aisles.py", "proof", SRFLP), r"example-packed \| 15 \| 2000 \| .* optimal")

    def test_an_overlap_is_no_layout(self) -> None:
        places = {facility: (1, Fraction(0)) for facility in range(15)}
        with self.assertRaisesRegex(ValueError, "overlaps"):
            self.instance.problem.cost_on_two_rows(places)


class RaceTests(WithExample):
    def test_a_race_ends_with_its_ratio(self) -> None:
        for race in ("els", "target", "large", "exact"):
            with self.subTest(race):
                printed = self.printed_by("race.py", race, SRFLP, "example", "--seeds", 1, "--seconds", 0.1)
                self.assertRegex(printed, r"\nexample .*\nbaseline / srflp: \d+\.\d\d\n$")

    def test_a_wrong_cost_stops_the_script(self) -> None:
        claim = f'{{"cost": 1, "order": {list(range(1, 16))}}}'
        with self.assertRaisesRegex(SystemExit, "is not the cost of the reported order"):
            harness.run(self.instance, ["echo", claim])

    def test_a_missing_instance_is_explained(self) -> None:
        self.instance.path.unlink()
        self.assertIn("docs/measuring.md", self.script("race.py", "els", SRFLP, "example").stderr)


class ProofTests(WithExample):
    def setUp(self) -> None:
        super().setUp()
        self.results = self.folder / "proofs.tsv"

    def record_baseline_proof(self, gap: Decimal) -> None:
        """Records a run that claims the optimum, with a certificate that the baseline stopped at this gap."""
        certificate = self.folder / "proof.json"
        baselines.run("bound", self.instance, self.instance.path, OPTIMUM, 60, gap, certificate)
        harness.append_tsv(self.results, {
            "name": "example",
            "n": 15,
            "file": "classic.txt",
            "seconds": 1.5,
            "cost": OPTIMUM,
            "lower bound": OPTIMUM,
            "peak MiB": 20,
            "certificate": certificate.name,
        })

    def table(self) -> str:
        return self.printed_by("proofs.py", "table", "--results", self.results)

    def test_a_checked_proof_is_marked(self) -> None:
        self.record_baseline_proof(gap=Decimal(0))
        self.printed_by("proofs.py", "check", self.folder, "--results", self.results)
        self.assertIn(f"| example | 15 | {OPTIMUM} | proved | 1.5 s | 20 MiB | yes |", self.table())

    def test_the_manual_has_the_summary_of_the_stored_results(self) -> None:
        page = (harness.ROOT / "docs" / "performance.md").read_text("utf-8")
        self.assertIn(f"\n\n{self.printed_by('proofs.py', 'summary').strip()}\n\n", page)

    def test_a_certificate_that_proves_less_fails(self) -> None:
        self.record_baseline_proof(gap=Decimal("0.5"))
        done = self.script("proofs.py", "check", self.folder, "--results", self.results)
        self.assertIn("does not confirm the bound of example", done.stderr)
        self.assertIn("| FAILED |", self.table())
