"""The builds for Windows and Arm do what the one for x86-64 does. Wine and QEMU stand in for the real machines."""

import json
import random
import shutil
import signal
import subprocess

import openpyxl
import pytest

from manual import ROOT
from outside import VERSION, run
from systems import ARM_EMULATOR, System, wine

# No one code page of Windows has all of these.
NAMES = ["Säge", "Fräse", "Dépôt", "Piła", "Řezačka", "Soldadura eléctrica", "Ölbad", "Токарный", "旋盤", "Glühofen"]
WORKBOOK = "Werk Köln/Plan d’été ł.xlsx"
LAYOUT_FIELDS = ["cost", "status", "lower_bound", "order", "facilities"]


@pytest.fixture(scope="module")
def x64(tmp_path_factory):
    return System("linux-x64.tar.gz", tmp_path_factory.mktemp("x64"))


@pytest.fixture(scope="module")
def arm(tmp_path_factory, require):
    require(shutil.which("qemu-aarch64"), "qemu-user is missing")
    return System("linux-arm64.tar.gz", tmp_path_factory.mktemp("arm"), launcher=ARM_EMULATOR)


@pytest.fixture(scope="module")
def windows(tmp_path_factory, require):
    require(shutil.which("wine"), "wine is missing")
    with wine(tmp_path_factory.mktemp("wine")) as environment:
        yield System("win-x64.zip", tmp_path_factory.mktemp("Büro"), "srflp.exe", ["wine"], environment)


@pytest.fixture(params=["arm", "windows"])
def other(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def plant(tmp_path):
    """A folder with a from-to chart in a workbook."""
    draw = random.Random(1)
    book = openpyxl.Workbook()
    book.active.title = "Flüsse"
    book.active.append(["From / To", "Length", *NAMES])
    for name in NAMES:
        flows = [None if target == name else draw.randint(0, 40) for target in NAMES]
        book.active.append([name, draw.randint(10, 80) / 10, *flows])
    (tmp_path / WORKBOOK).parent.mkdir()
    book.save(tmp_path / WORKBOOK)
    return tmp_path


def layout_of(result):
    return {field: result[field] for field in LAYOUT_FIELDS}


def generate(system, folder, *flags):
    (folder / "random.txt").write_text(system.run(folder, "generate", *flags).stdout)
    return "random.txt"


def test_a_workbook_with_accents_is_read_and_proved(x64, other, plant):
    result = other.solve(plant, WORKBOOK, "--sheet", "Flüsse")
    assert result["status"] == "optimal"
    assert sorted(facility["name"] for facility in result["facilities"]) == sorted(NAMES)
    assert layout_of(result) == layout_of(x64.solve(plant, WORKBOOK))


@pytest.mark.parametrize("instance, flags", [
    ("--size 20", "--method exact"),
    ("--size 80", "--method memetic --seed 7 --iterations 30"),
    ("--size 300 --density 0.02", "--method memetic --seed 7 --iterations 5"),
    ("--size 300 --density 0.02", "--method multilevel --seed 7 --iterations 12"),
    ("--size 30", "--method els --seed 7 --iterations 2"),
])
def test_proofs_and_searches_find_the_same_layout(x64, other, tmp_path, instance, flags):
    file = generate(x64, tmp_path, *instance.split())
    result = other.solve(tmp_path, file, *flags.split())
    assert result["status"] == ("optimal" if "exact" in flags else "feasible")
    assert layout_of(result) == layout_of(x64.solve(tmp_path, file, *flags.split()))


def test_the_packed_example_of_a_hall_is_solved_alike(x64, other):
    files = ["examples/workshop.xlsx", "--constraints", "examples/workshop-rules.txt"]
    assert layout_of(other.solve(other.home, *files)) == layout_of(x64.solve(x64.home, *files))


def test_outputs_replace_older_files_and_leave_no_draft(x64, other, plant):
    outputs = [plant / "Werk Köln" / f"Résultat ł.{ending}" for ending in ["csv", "svg", "html"]]
    flags = [word for output in outputs for word in ["--output", output.relative_to(plant)]]
    x64.run(plant, "solve", WORKBOOK, *flags)
    expected = [output.read_bytes() for output in outputs]
    for output in outputs:
        output.write_text("older")

    other.run(plant, "solve", WORKBOOK, *flags)
    table, picture, page = outputs
    assert [table.read_bytes(), picture.read_bytes()] == expected[:2]
    assert all(name in page.read_text("utf-8") for name in NAMES)
    assert set(page.parent.iterdir()) == {plant / WORKBOOK, *outputs}


def test_ctrl_c_keeps_the_best_layout(x64, other, tmp_path):
    file = generate(x64, tmp_path, "--size", "60")
    process = other.start(tmp_path, "solve", file, "--method", "memetic", "--time-limit", "300", "-o", "best.json")
    # Ctrl-C is caught from before the opening lines.
    assert process.stdout.readline().startswith("Read")
    process.send_signal(signal.SIGINT)
    process.communicate(timeout=120)
    assert process.returncode == 130

    result = json.loads((tmp_path / "best.json").read_text())
    assert result["stop"] == "interrupted"
    evaluation = x64.run(tmp_path, "evaluate", file, "--order", "best.json", "--json")
    assert json.loads(evaluation.stdout)["cost"] == result["cost"]


def test_a_bench_of_a_folder_is_recorded_and_reported(x64, other, tmp_path):
    (tmp_path / "Sätze").mkdir()
    generate(x64, tmp_path / "Sätze", "--size", "12")
    other.run(tmp_path, "bench", "Sätze", "--runs", "2", "--output", "runs.jsonl")
    records = [json.loads(line) for line in (tmp_path / "runs.jsonl").read_text("utf-8").splitlines()]
    optimum = x64.solve(tmp_path, "Sätze/random.txt")["cost"]
    assert [record["cost"] for record in records] == [optimum, optimum]
    assert str(optimum) in other.run(tmp_path, "report", "runs.jsonl").stdout


def test_the_c_library_for_arm_runs_the_example(arm, tmp_path):
    shutil.unpack_archive(ROOT / f"dist/libsrflp-{VERSION}-linux-arm64.tar.gz", tmp_path)
    [library] = tmp_path.iterdir()
    linking = [f"-I{library}/include", f"-L{library}/lib", "-lsrflp", f"-Wl,-rpath,{library}/lib"]
    run("aarch64-linux-gnu-gcc", ROOT / "examples/c/solve.c", *linking, "-o", tmp_path / "solve")
    assert run(*ARM_EMULATOR, tmp_path / "solve").stdout == "cost 202.5 (optimal): Saw Lathe Mill Drill Paint\n"


def test_windows_knows_an_input_under_any_spelling(windows, plant):
    (plant / "Fluß.csv").write_text("From,To,Flow\nA,B,3\nB,C,2\n")
    full_path = "Z:" + str(plant / "FLUß.CSV").replace("/", "\\")
    process = windows.start(plant, "solve", "Werk Köln\\..\\Fluß.csv", "--output", full_path)
    _, error = process.communicate(timeout=120)
    assert process.returncode == 2
    assert "an input is never overwritten" in error


def test_a_name_that_windows_forbids_is_refused_before_the_work(windows, plant):
    process = windows.start(plant, "solve", WORKBOOK, "--output", "plan 12:30.csv")
    output, error = process.communicate(timeout=120)
    assert (process.returncode, output) == (2, "")
    assert "a file's name cannot have ':'" in error


def test_a_console_window_shows_every_name_and_the_progress(windows, plant):
    command = [*windows.command, "solve", WORKBOOK, "--method", "memetic", "--time-limit", "2"]
    line = "stty cols 150 rows 50; " + subprocess.list2cmdline(command)
    options = {"cwd": plant, "env": windows.environment, "stdin": subprocess.DEVNULL, "encoding": "utf-8"}
    shown = run("script", "-qec", line, "/dev/null", **options).stdout
    assert all(word in shown for name in NAMES for word in name.split())
    assert "searching," in shown
