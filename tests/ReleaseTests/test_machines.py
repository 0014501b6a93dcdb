"""On an old processor and under `ulimit -v`, each interface works or gives an error. None aborts."""

import json
import re
import shutil
import subprocess
import sys

import pytest

MEGABYTE = 1024  # in the kibibytes of ulimit
GIGABYTE = 1024 * MEGABYTE
ROOMY_LIMITS = [1 * GIGABYTE, 4 * GIGABYTE, 64 * GIGABYTE]
TIGHT_LIMITS = [megabytes * MEGABYTE for megabytes in range(60, 620, 40)]

# QEMU's names for what to take from a processor, and the name that srflp must then report.
FEATURES = {"avx2": "AVX2", "fma": "FMA", "movbe": "MOVBE", "abm": "LZCNT", "f16c": "F16C", "xsave": "AVX turned on"}

PYTHON_PROGRAM = """
import multiprocessing, sys, srflp

def solve():
    return srflp.solve([4, 3, 5], [[0, 8, 5], [8, 0, 2], [5, 2, 0]], method="memetic", iterations=2, threads=2).cost

def solve_here_and_in_descendants(generations):
    try:
        print(solve(), flush=True)
    except (srflp.LimitError, RuntimeError, MemoryError) as error:
        print("refused:", error, flush=True)
    if generations > 0:
        forking = multiprocessing.get_context("fork")
        worker = forking.Process(target=solve_here_and_in_descendants, args=[generations - 1])
        worker.start()
        worker.join()
        sys.exit(worker.exitcode)

solve_here_and_in_descendants(2)
"""


def attempt(user, *command):
    return subprocess.run(list(map(str, command)), cwd=user.folder, capture_output=True, text=True, timeout=300)


def under_limit(user, kibibytes, *command):
    return attempt(user, "bash", "-c", f'ulimit -v {kibibytes}; exec "$@"', "bash", *command)


def generate(user, size):
    file = user.folder / f"random{size}.txt"
    file.write_text(user.run("dist/srflp", "generate", "--size", size).stdout)
    return file


@pytest.fixture
def on_processor(user, require):
    require(shutil.which("qemu-x86_64"), "qemu-user is missing")
    return lambda model, *command: attempt(user, "qemu-x86_64", "-cpu", model, *command)


@pytest.mark.parametrize("feature", FEATURES)
def test_a_missing_instruction_is_named(on_processor, c_library, feature):
    for program, status in [(["dist/srflp", "--version"], 2), (["./solve"], 1)]:
        done = on_processor(f"Haswell,-{feature}", *program)
        assert done.returncode == status
        assert f"needs a processor with {FEATURES[feature]}." in done.stderr
        assert "IlcInstructionSet=x86-64-v2" in done.stderr


def test_a_processor_with_nothing_to_spare_is_enough(on_processor, c_library):
    assert "proved optimal" in on_processor("Haswell", "dist/srflp", "solve", "examples/workshop.csv").stdout
    assert "(optimal)" in on_processor("Haswell", "./solve").stdout


def test_no_build_is_offered_for_a_processor_that_is_too_old(on_processor):
    done = on_processor("core2duo", "dist/srflp", "--version")
    assert done.returncode == 2
    assert "SSE4.2, and this one is too old" in done.stderr


def test_python_raises_on_an_old_processor(on_processor):
    done = on_processor("Nehalem", sys.executable, "-c", "import srflp; srflp.solve([1], [[0]])")
    assert "RuntimeError: this build of srflp needs a processor with AVX2" in done.stderr


@pytest.mark.parametrize("limit", [200 * MEGABYTE, *ROOMY_LIMITS])
def test_the_command_and_c_work_under_a_limit(user, c_library, limit):
    solve = ["dist/srflp", "solve", "examples/workshop.xlsx", "--threads", "2", "--json"]
    assert json.loads(under_limit(user, limit, *solve).stdout)["cost"] == json.loads(user.run(*solve).stdout)["cost"]
    assert under_limit(user, limit, "./solve").stdout == user.run("./solve").stdout


@pytest.mark.parametrize("limit", ROOMY_LIMITS)
def test_python_and_its_forked_workers_work_under_a_limit(user, limit):
    done = under_limit(user, limit, sys.executable, "-c", PYTHON_PROGRAM)
    assert (done.returncode, done.stdout, done.stderr) == (0, "66.5\n" * 3, "")


def test_under_a_tight_limit_python_works_or_raises(user):
    answers = set()
    for limit in TIGHT_LIMITS:
        done = under_limit(user, limit, sys.executable, "-c", PYTHON_PROGRAM)
        assert (done.returncode, done.stderr) == (0, ""), f"ulimit -v {limit}"
        answers.update(line.split(":")[0] for line in done.stdout.splitlines())
    assert answers == {"66.5", "refused"}


def test_under_a_tight_limit_the_command_and_c_work_or_refuse(user, c_library):
    search = ["dist/srflp", "solve", generate(user, 100), "--method", "memetic", "--iterations", "1", "--threads", "16"]
    for program, refusal in [(search, 2), (["./solve"], 1)]:
        runs = [under_limit(user, limit, *program) for limit in TIGHT_LIMITS]
        assert {done.returncode for done in runs} == {0, refusal}
        assert all("not enough memory" in done.stderr for done in runs if done.returncode == refusal)


def test_an_instance_that_fills_the_collectors_range_is_read_or_refused(user):
    solve = ["dist/srflp", "solve", generate(user, 4000), "--time-limit", "0.01", "--threads", "1"]
    runs = [under_limit(user, megabytes * MEGABYTE, *solve) for megabytes in range(160, 340, 20)]
    assert {done.returncode for done in runs} == {0, 2}
    assert all("memory" in done.stderr for done in runs if done.returncode == 2)


def test_a_proof_counts_only_on_the_memory_that_the_limit_leaves(user):
    solve = ["dist/srflp", "solve", generate(user, 500), "--method", "exact", "--time-limit", "5"]
    refusal = under_limit(user, GIGABYTE, *solve).stderr
    mebibytes = float(re.search(r"may use ([\d.]+) MiB", refusal)[1])
    assert 300 < mebibytes < 700
