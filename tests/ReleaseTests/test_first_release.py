"""Programs written against an earlier release print what they printed with it. For C, see first_release.c.

Each release has a folder in stored/, with its programs, the results that it wrote, and what the programs printed.
"""

import json
import shutil
import sys

import pytest

from manual import ROOT
from outside import run

RELEASES = sorted(folder.name for folder in ROOT.glob("tests/ReleaseTests/stored/[0-9]*"))


@pytest.fixture(params=RELEASES)
def stored(request, tmp_path):
    return shutil.copytree(ROOT / "tests/ReleaseTests/stored" / request.param, tmp_path / request.param)


def paths_of(value, path=""):
    """Every field of a record, however deep, with the kind of its value."""
    if isinstance(value, dict):
        return {found for name, item in value.items() for found in paths_of(item, f"{path}.{name}")}
    if isinstance(value, list):
        return {(path, "list")} | {found for item in value for found in paths_of(item, f"{path}[]")}
    return {(path, "text" if isinstance(value, str) else "number")}


def test_python(stored):
    assert run(sys.executable, "program.py", cwd=stored).stdout == (stored / "python.txt").read_text()


def test_dotnet(stored, dotnet):
    assert dotnet(f"tests/ReleaseTests/stored/{stored.name}/program.cs") == (stored / "dotnet.txt").read_text()


def test_a_script_and_the_fields_of_its_result(stored, user):
    environment = {**user.environment, "PATH": f"{user.folder}/dist:{user.environment['PATH']}"}
    printed = run("bash", "-o", "pipefail", "program.sh", cwd=stored, env=environment).stdout
    assert printed == (stored / "script.txt").read_text("utf-8")
    old, new = (json.loads((stored / name).read_text()) for name in ("result.json", "new.json"))
    assert paths_of(old) <= paths_of(new)
