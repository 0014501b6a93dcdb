"""Compiles and runs the programs of tests/NativeTests, and looks at the library from outside."""

import re
import shutil
import subprocess
import sys

import pytest

from manual import ROOT


@pytest.mark.parametrize("name", sorted(source.name for source in ROOT.glob("tests/NativeTests/*.c")))
def test_program_passes_and_nothing_is_printed(user, c_library, name):
    done = user.run(user.compile(ROOT / "tests/NativeTests" / name))
    assert done.stdout + done.stderr == ""


def test_the_header_is_cpp_too(user, c_library):
    (user.folder / "plus.cpp").write_text("#include <srflp.h>\nint main() { return !*srflp_version(); }\n")
    user.run(user.compile("plus.cpp", compiler=("g++", "-std=c++11")))


def test_soname_and_exports(user, c_library):
    library = c_library / "lib/libsrflp.so"
    assert "[libsrflp.so.1]" in user.run("readelf", "-d", library).stdout
    header = (c_library / "include/srflp.h").read_text()
    declared = re.findall(r"^(?:srflp_status |void |const char \*)(\w+)\(", header, re.M)
    symbols = user.run("nm", "-D", "--defined-only", "--format=just-symbols", library).stdout.split()
    assert sorted(symbols) == sorted(declared)


def test_a_processor_without_avx2_gets_an_error(user, c_library, require):
    require(shutil.which("qemu-x86_64"), "qemu-user is missing")
    old_processor = ["qemu-x86_64", "-cpu", "Nehalem"]
    for program in ["./solve"], [sys.executable, "-c", "import srflp; srflp.solve([1], [[0]])"]:
        done = subprocess.run(old_processor + program, cwd=user.folder, capture_output=True, text=True, timeout=120)
        assert done.returncode == 1
        assert "needs a processor with AVX2" in done.stderr


def test_a_limit_on_address_space_is_kept(user, c_library):
    assert user.run("bash", "-c", "ulimit -v 2000000; ./solve").stdout == user.run("./solve").stdout
