"""Each package installs, holds what it should, and has the one version."""

import json
import re
import shlex
import sys
from zipfile import ZipFile

import pytest
import srflp

from manual import ROOT, snippets
from outside import run

VERSION = re.search("<Version>(.*)</Version>", (ROOT / "Directory.Build.props").read_text())[1]
SOLVE = "import srflp; print(srflp.solve([4, 3, 5], [[0, 8, 5], [8, 0, 2], [5, 2, 0]]).cost)"


def test_one_version(user, tool):
    assert {file.name for file in (ROOT / "dist").iterdir()} == {
        "SHA256SUMS",
        "srflp",
        "check_certificate.py",
        f"libsrflp-{VERSION}-linux-x64.tar.gz",
        f"srflp-{VERSION}-py3-none-linux_x86_64.whl",
        f"Srflp.{VERSION}.nupkg",
        f"Srflp.Tool.{VERSION}.nupkg",
        f"Srflp.Tool.linux-x64.{VERSION}.nupkg",
        f"Srflp.Tool.any.{VERSION}.nupkg",
    }
    assert srflp.__version__ == VERSION
    assert VERSION in user.run(tool, "--version").stdout.split()
    assert f"\nversion: {VERSION}\n" in (ROOT / "CITATION.cff").read_text()
    run("sha256sum", "--check", "SHA256SUMS", cwd=ROOT / "dist")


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


def test_pip_builds_from_git(request, tmp_path):
    if not request.config.getoption("--from-git"):
        pytest.skip("compiles the library again: pass --from-git")
    run(sys.executable, "-m", "venv", "--system-site-packages", tmp_path)
    [block] = [block for block in snippets("docs/python.md", "sh") if "git+file" in block.code]
    # The command is compiled in the same way as the library, so once is enough to try that.
    built = f"export SRFLP_BINARY={shlex.quote(str(ROOT))}/dist/srflp"
    run("bash", "-ec", f". {shlex.quote(str(tmp_path))}/bin/activate; {built}; {block.code}", cwd=ROOT)
    printed = run(tmp_path / "bin/python", "-c", SOLVE + "; print(srflp.__file__)", cwd=tmp_path).stdout
    assert printed.startswith(f"66.5\n{tmp_path}")
