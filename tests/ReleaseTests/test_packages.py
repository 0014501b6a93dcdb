"""Each package installs, holds what it should, and has the one version."""

import json
import os
import re
import shlex
import sys
from zipfile import ZipFile

import pytest
import srflp

from manual import ROOT, snippets
from outside import VERSION, run
from systems import System

SOLVE = "import srflp; print(srflp.solve([4, 3, 5], [[0, 8, 5], [8, 0, 2], [5, 2, 0]]).cost)"


# Of the libraries that every manylinux system has, those that a program without graphics would use.
MANYLINUX_LIBRARIES = r"lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so\.\d|ld-linux-[\w-]+\.so\.\d"


def wheel(machine):
    [path] = ROOT.glob(f"dist/srflp-{VERSION}-py3-none-manylinux_*_{machine}.whl")
    return path


@pytest.mark.parametrize("machine, elf_name", [("x86_64", "X86-64"), ("aarch64", "AArch64")])
def test_a_wheel_needs_just_what_its_tag_promises(machine, elf_name, tmp_path):
    ZipFile(wheel(machine)).extractall(tmp_path)
    natives = [tmp_path / "srflp/libsrflp.so", tmp_path / f"srflp-{VERSION}.data/scripts/srflp"]
    facts = run("readelf", "--wide", "--file-header", "--dynamic", "--version-info", *natives).stdout

    assert [line.split()[-1] for line in re.findall("Machine:.*", facts)] == [elf_name, elf_name]
    assert all(re.fullmatch(MANYLINUX_LIBRARIES, name) for name in re.findall(r"NEEDED.*\[(.*)]", facts))
    versions = re.findall(r"Name: (\S+) +Flags", facts)
    assert all(version.startswith("GLIBC_2.") for version in versions)
    newest = max(int(version.split(".")[1]) for version in versions)
    tag = f"py3-none-manylinux_2_{newest}_{machine}"
    assert wheel(machine).stem.endswith(tag)
    assert f"Tag: {tag}\n" in (tmp_path / f"srflp-{VERSION}.dist-info/WHEEL").read_text()


def test_one_version(user, tool):
    assert {file.name for file in (ROOT / "dist").iterdir()} == {
        "SHA256SUMS",
        "srflp",
        "srflp.html",
        "check_certificate.py",
        f"srflp-{VERSION}-linux-x64.tar.gz",
        f"srflp-{VERSION}-linux-arm64.tar.gz",
        f"srflp-{VERSION}-win-x64.zip",
        f"libsrflp-{VERSION}-linux-x64.tar.gz",
        f"libsrflp-{VERSION}-linux-arm64.tar.gz",
        wheel("x86_64").name,
        wheel("aarch64").name,
        f"Srflp.{VERSION}.nupkg",
        f"Srflp.Tool.{VERSION}.nupkg",
        f"Srflp.Tool.linux-x64.{VERSION}.nupkg",
        f"Srflp.Tool.any.{VERSION}.nupkg",
    }
    assert srflp.__version__ == VERSION
    assert VERSION in user.run(tool, "--version").stdout.split()
    assert f"\nversion: {VERSION}\n" in (ROOT / "CITATION.cff").read_text()
    run("sha256sum", "--check", "SHA256SUMS", cwd=ROOT / "dist")


def test_the_zip_for_windows_has_the_page_at_its_top():
    page = ZipFile(ROOT / f"dist/srflp-{VERSION}-win-x64.zip").read("srflp.html")
    assert page == (ROOT / "dist/srflp.html").read_bytes()


def test_the_tool_is_the_native_command(tool):
    assert tool.read_bytes() == (ROOT / "dist/srflp").read_bytes()


def test_the_portable_tool_solves(user):
    ZipFile(ROOT / f"dist/Srflp.Tool.any.{VERSION}.nupkg").extractall(user.folder / "any")
    [program] = user.folder.glob("any/tools/*/any/srflp.dll")
    (user.folder / "three.txt").write_text("3\n4 3 5\n0 8 5\n8 0 2\n5 2 0\n")
    assert json.loads(user.run("dotnet", program, "solve", "three.txt", "--json").stdout)["cost"] == 66.5


def test_the_library_package_is_documented():
    files = ZipFile(ROOT / f"dist/Srflp.{VERSION}.nupkg").namelist()
    assert "dotnet.md" in files
    assert {"lib/net10.0/Srflp.Kernel.xml", "lib/net10.0/Srflp.Library.xml"} <= set(files)


def test_the_wheel_needs_no_other_package(user):
    user.follow("docs/python.md", "python3 -m venv")
    alone = "import importlib.util as util; assert not util.find_spec('numpy'); " + SOLVE
    assert user.run(".venv/bin/python", "-c", alone).stdout == "66.5\n"
    assert list(user.folder.glob(".venv/lib/*/site-packages/srflp/py.typed"))
    assert (user.folder / ".venv/bin/srflp").read_bytes() == (ROOT / "dist/srflp").read_bytes()


def test_pip_builds_from_git(request, tmp_path, c_library):
    if not request.config.getoption("--from-git"):
        pytest.skip("needs a clone with everything committed: pass --from-git")
    run(sys.executable, "-m", "venv", "--system-site-packages", tmp_path)
    [block] = [block for block in snippets("docs/python.md", "sh") if "git+file" in block.code]
    # scripts/release has had setup.py compile the library, and to do that again would take minutes.
    command = System("linux-x64.tar.gz", tmp_path / "command").home / "srflp"
    built = {"SRFLP_BINARY": str(command), "SRFLP_LIBRARY": str(c_library / "lib/libsrflp.so")}
    script = f". {shlex.quote(str(tmp_path))}/bin/activate; {block.code}"
    run("bash", "-ec", script, cwd=ROOT, env={**os.environ, **built})
    printed = run(tmp_path / "bin/python", "-c", SOLVE + "; print(srflp.__file__)", cwd=tmp_path).stdout
    assert printed.startswith(f"66.5\n{tmp_path}")
