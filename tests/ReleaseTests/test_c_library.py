"""Compiles and runs the programs of tests/NativeTests, and looks at the library from outside."""

import re

import pytest

from manual import ROOT, snippets
from outside import VERSION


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


def test_pkg_config_finds_the_library(user, c_library):
    user.follow("docs/c.md", "pkg-config")
    assert user.run("pkg-config", "--modversion", c_library / "lib/pkgconfig/srflp.pc").stdout == f"{VERSION}\n"


def test_cmake_finds_the_library(user, c_library):
    [project] = snippets("docs/c.md", "cmake")
    (user.folder / "CMakeLists.txt").write_text(project.code)
    user.follow("docs/c.md", "cmake --build")
    assert user.run("build/solve").stdout == user.run("./solve").stdout


def test_cmake_takes_what_this_version_fits(user, c_library, tmp_path):
    lines = ["cmake_minimum_required(VERSION 3.19)", "project(probe NONE)"]
    taken = ["0.1", f"{VERSION} EXACT", f"0.1...{VERSION}", "0.1...<99"]
    refused = ["99", f"0.1...<{VERSION}", "0.0...0.1", "98...99"]
    for wanted in taken + refused:
        lines += [f"find_package(srflp {wanted} QUIET)", 'message("${srflp_FOUND}")']
    (tmp_path / "CMakeLists.txt").write_text("\n".join(lines))
    done = user.run("cmake", "-S", tmp_path, "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={c_library}")
    assert done.stderr.split() == ["1"] * len(taken) + ["0"] * len(refused)
