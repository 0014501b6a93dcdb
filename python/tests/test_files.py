"""read and save, held against the command that the wheel installs."""

import copy
import csv
import json
import multiprocessing
import os
import pickle
import re
import shlex
import shutil
import subprocess
import sysconfig
import warnings
from decimal import Decimal
from pathlib import Path

import pytest
import srflp
from srflp import Constraint

from shop import FLOWS, LENGTHS, NAMES

ROOT = Path(__file__).parents[2]
COMMAND = Path(sysconfig.get_path("scripts"), "srflp")
HALL = {"constraints": "workshop-rules.txt", "start": "workshop-today.csv"}
HALL_FLAGS = ["--constraints", HALL["constraints"], "--start", HALL["start"]]

# What differs between two runs or builds, and the command line, which a library does not have.
TIMES = re.compile(
    r'"seconds\w*":[\d.]+|"simd":"\w+"|'
    r'<dt>Run</dt>.*|<pre id="command">.*|<section id="convergence">(?s:.*?)</section>'
)


def command(*arguments):
    return subprocess.run([COMMAND, *arguments], capture_output=True, text=True, timeout=120)


def sample_calls():
    for folder in "inputs", "misreads", "faults":
        lines = (ROOT / "tests" / folder / "expected.tsv").read_text("utf-8").splitlines()
        for row in csv.DictReader(lines, delimiter="\t"):
            words = shlex.split(row["arguments"])
            yield pytest.param(folder, words if folder == "misreads" else ["solve", *words], id=row["arguments"])


def through_python(verb, path, *flags):
    """Does what the command would, with each flag as the keyword of its name."""
    options = {flag[2:].replace("-", "_"): value for flag, value in zip(flags[::2], flags[1::2])}
    of_call = {name: options.pop(name) for name in ("constraints", "start", "order") if name in options}
    plant = srflp.read(path, **options)
    return srflp.solve(plant, **of_call) if verb == "solve" else srflp.evaluate(plant, **of_call)


def without_times(path):
    """The page's headline tells the time too."""
    return re.sub(r"[\d.]+\s[mµ]?s\b", "", TIMES.sub("", Path(path).read_text("utf-8")))


@pytest.fixture
def examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True, ignore=shutil.ignore_patterns("dotnet"))
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("folder, words", sample_calls())
def test_every_sample_is_read_or_refused_as_by_the_command(folder, words, monkeypatch):
    monkeypatch.chdir(ROOT / "tests" / folder)
    done = command(*words, "--json")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        if done.returncode != 0:
            with pytest.raises(ValueError) as refusal:
                through_python(*words)
            assert f"error: {refusal.value}" in done.stderr
            return
        layout = through_python(*words)

    record = json.loads(done.stdout, parse_float=Decimal)
    assert layout.exact_cost == record["cost"]
    assert layout.labels == [facility["name"] for facility in record["facilities"]]
    assert layout.notes == record["warnings"]
    guesses = [note for note in layout.notes if "is not used as such" not in note]
    assert guesses == [str(warning.message) for warning in caught]
    assert all(warning.category is srflp.InputWarning and warning.filename == __file__ for warning in caught)


@pytest.mark.parametrize("verb, flags", [
    ("solve", []),
    ("solve", ["--clearance", "100mm", *HALL_FLAGS]),
    ("evaluate", ["--order", HALL["start"]]),
])
def test_the_saved_files_are_the_commands(examples, verb, flags):
    endings = ["html", "svg", "csv", "json"]
    outputs = [word for ending in endings for word in ("--output", f"theirs.{ending}")]
    labels = ["--title", "Halle Süd", "--flow-unit", "Körbe"]
    done = command(verb, "workshop.xlsx", *flags, *outputs, *labels, "--csv-decimal", "comma")
    assert done.returncode == 0, done.stderr
    layout = through_python(verb, "workshop.xlsx", *flags)
    for ending in endings:
        layout.save(Path(f"ours.{ending}"), title="Halle Süd", flow_unit="Körbe", decimal_comma=True)
        assert without_times(f"ours.{ending}") == without_times(f"theirs.{ending}")
    layout.save("plain.svg")
    assert layout.svg() == Path("plain.svg").read_text("utf-8")


def test_options_in_pythons_own_forms(examples):
    plant = srflp.read(
        Path("routings.csv"),
        lengths=Path("machines.csv"),
        clearance=0.5,
        columns={"station": "Work centre", "amount": None},
        length_column="Width (m)",
    )
    flags = ["--clearance", "0.5", "--columns", "station=Work centre,amount=none", "--length-column", "Width (m)"]
    record = json.loads(command("solve", "routings.csv", "--lengths", "machines.csv", *flags, "--json").stdout)
    assert srflp.solve(plant).cost == record["cost"]
    assert (plant.labels, plant.warnings) == (["Dock", "Saw", "Mill"], record["warnings"])


@pytest.mark.filterwarnings("ignore::srflp.InputWarning")
@pytest.mark.parametrize("flags, has_value, warning_count", [
    (["--clearance", "1"], True, 0),
    ([], False, 1),
    (["--constraints", "first.txt"], False, 0),
])
def test_a_known_value_is_shown_or_missed_as_by_the_command(examples, flags, has_value, warning_count):
    Path("values.csv").write_text("name,value,clearance\nworkshop,9000,1\n")
    Path("first.txt").write_text("Goods in first\n")
    words = ["solve", "workshop.csv", "--values", "values.csv", *flags]
    through_python(*words).save("ours.json")
    command(*words, "--output", "theirs.json")
    assert without_times("ours.json") == without_times("theirs.json")
    record = json.loads(Path("ours.json").read_text())
    assert ("known" in record, len(record["warnings"])) == (has_value, warning_count)


def test_no_warning_is_cut_off(tmp_path):
    (tmp_path / "rules.txt").write_text("Saw at most 1.500 from Mill\n" * 40)
    with pytest.warns(srflp.InputWarning) as caught:
        srflp.solve(dict(zip(NAMES, LENGTHS)), FLOWS, constraints=tmp_path / "rules.txt")
    assert len(caught) == 40
    assert all(str(warning.message).endswith("makes it 1500") for warning in caught)


def test_rules_from_a_file_mix_with_others(tmp_path):
    (tmp_path / "rules.txt").write_text("hall 15\nMill stays\n")
    rules = [tmp_path / "rules.txt", Constraint.move_at_most(1)]
    sizes = dict(zip(NAMES, LENGTHS))
    plan = srflp.solve(sizes, FLOWS, constraints=rules, start={"Saw": 0, "Lathe": 6, "Mill": 10})
    assert (plan.cost, plan.starts, plan.has_positions) == (80.5, [2, 6, 10], True)
    with pytest.raises(ValueError, match='line 2: "Mill stays" refers to today'):
        srflp.solve(sizes, FLOWS, constraints=rules)


def test_a_layout_that_breaks_rules_can_be_saved(examples):
    with pytest.raises(srflp.InfeasibleError, match="keep 24 m to 27 m free") as caught:
        Path("idea.csv").write_text(Path(HALL["start"]).read_text().replace("CNC mill,19.5", "CNC mill,21"))
        srflp.evaluate(srflp.read("workshop.csv"), "idea.csv", constraints=HALL["constraints"])
    caught.value.layout.save("idea.json")
    record = json.loads(Path("idea.json").read_text())
    assert (record["status"], record["cost"]) == ("infeasible", caught.value.layout.cost)


@pytest.mark.parametrize("path, words", [
    ("layout.pdf", "must end in"),
    ("missing/layout.csv", "does not exist"),
    ("workshop.csv", "it is an input"),
    (HALL["start"], "it is an input"),
    ("layout.csv\0.html", "NUL"),
])
def test_a_refused_save_changes_nothing(examples, path, words):
    result = srflp.solve(srflp.read("workshop.csv"), start=HALL["start"])
    before = {file: file.read_bytes() for file in Path().glob("*.*")}
    with pytest.raises(ValueError, match=words):
        result.save(path)
    assert {file: file.read_bytes() for file in Path().glob("*.*")} == before


def test_an_input_is_safe_from_another_folder_too(examples):
    result = srflp.solve(srflp.read("workshop.csv"))
    os.chdir("c")
    with pytest.raises(ValueError, match="it is an input"):
        result.save("../workshop.csv")


@pytest.mark.parametrize("call, error, words", [
    (lambda: srflp.read("none.csv"), ValueError, "none.csv: there is no such file"),
    (lambda: srflp.read("workshop.csv", weights="heavy"), ValueError, "--weights takes values"),
    (lambda: srflp.read("workshop.csv", lengths=[4, 3]), TypeError, "lengths must be the path"),
    (lambda: srflp.solve("workshop.csv"), ValueError, r"srflp.read\('workshop.csv'\)"),
    (lambda: srflp.solve(srflp.read("workshop.csv"), clearance=1), TypeError, "give those to srflp.read"),
    (lambda: srflp.evaluate(srflp.read("workshop.csv")), TypeError, "needs an order"),
])
def test_wrong_calls(examples, call, error, words):
    with pytest.raises(error, match=words):
        call()


def solve_and_save(plant):
    result = srflp.solve(plant, start=HALL["start"])
    result.save(f"{os.getpid()}.svg")
    return result


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_plant_goes_to_another_process_and_its_result_comes_back(examples, method):
    plant = srflp.read("workshop.xlsx", clearance=0.5)
    with multiprocessing.get_context(method).Pool(1) as pool:
        result = pool.apply_async(solve_and_save, [plant]).get(120)
    [saved] = Path().glob("*.svg")
    assert result == srflp.solve(plant, start=HALL["start"])
    assert result.svg() == saved.read_text("utf-8")
    with pytest.raises(RuntimeError, match=r"srflp.evaluate\(plant, layout\)"):
        result.save("layout.html")
    assert srflp.evaluate(plant, result).cost == result.cost


def test_a_forked_child_uses_the_plant_and_the_parent_still_saves(examples):
    plant = srflp.read("workshop.csv")
    result = srflp.solve(plant)

    def in_child():
        assert srflp.solve(plant) == result
        with pytest.raises(RuntimeError, match="another process"):
            result.save("child.csv")

    child = multiprocessing.get_context("fork").Process(target=in_child)
    child.start()
    child.join(120)
    assert child.exitcode == 0
    result.save("parent.csv")
    assert srflp.evaluate(plant, "parent.csv").order == result.order


def test_a_pickled_plant_finds_its_file_and_refuses_a_changed_one(examples):
    plant = srflp.read("workshop.csv")
    stored = pickle.dumps(plant)
    os.chdir("c")
    assert srflp.solve(pickle.loads(stored)).cost == srflp.solve(copy.copy(plant)).cost == 9012.4
    with open("../workshop.csv", "a") as file:
        file.write("\n")
    with pytest.raises(ValueError, match="has changed"):
        srflp.solve(pickle.loads(stored))
    assert srflp.solve(plant).cost == 9012.4


def test_a_layout_that_breaks_a_rule_keeps_its_warnings(examples):
    Path("today.csv").write_text("Machine,Start (m)\nSaw,0\nLathe,4\nMill,7\n")
    shop = (dict(zip(NAMES, LENGTHS)), FLOWS)
    with pytest.warns(srflp.InputWarning):
        expected = srflp.evaluate(*shop, "today.csv").notes
    with pytest.warns(srflp.InputWarning) as caught, pytest.raises(srflp.InfeasibleError) as refusal:
        srflp.evaluate(*shop, "today.csv", constraints=[Constraint.last("Saw")])
    assert refusal.value.layout.notes == [str(warning.message) for warning in caught] == expected
