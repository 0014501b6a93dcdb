"""Each package carries the licence notices of what it contains."""

import tarfile
from zipfile import ZipFile

import pytest

from manual import ROOT
from outside import VERSION

RUNTIME = {"dotnet-runtime"}
LIBRARY = {"srflp", "CommunityToolkit.HighPerformance", "ExcelDataReader", "System.IO.Hashing"}
COMMAND = LIBRARY | {"Spectre.Console", "Spectre.Console.Ansi", "System.CommandLine"}
CONTENTS = {
    "srflp-*-linux-x64.tar.gz": COMMAND | RUNTIME,
    "srflp-*-linux-arm64.tar.gz": COMMAND | RUNTIME,
    "srflp-*-win-x64.zip": COMMAND | RUNTIME,
    "libsrflp-*-linux-x64.tar.gz": LIBRARY | RUNTIME,
    "libsrflp-*-linux-arm64.tar.gz": LIBRARY | RUNTIME,
    "srflp-*_x86_64.whl": COMMAND | RUNTIME,
    "srflp-*_aarch64.whl": COMMAND | RUNTIME,
    "Srflp.Tool.linux-x64.*.nupkg": COMMAND | RUNTIME,
    "Srflp.Tool.any.*.nupkg": COMMAND,
}


def notices_in(package):
    """The texts in the folder "licenses", by their path in it."""
    [path] = (ROOT / "dist").glob(package)
    if path.suffix == ".gz":
        with tarfile.open(path) as archive:
            files = {member.name: archive.extractfile(member).read() for member in archive if member.isfile()}
    else:
        with ZipFile(path) as archive:
            files = {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}
    return {name.split("/licenses/")[1]: data.decode() for name, data in files.items() if "/licenses/" in name}


@pytest.mark.parametrize("package", CONTENTS)
def test_every_part_has_its_copyright_and_terms(package):
    notices = notices_in(package)
    assert {name.split("/")[0] for name in notices} == CONTENTS[package]
    assert notices["srflp/LICENSE.txt"] == (ROOT / "LICENSE").read_text()
    for part in CONTENTS[package] - {"srflp"}:
        assert "\nPermission is hereby granted, free of charge," in notices[f"{part}/NOTICE.txt"]
    assert "Copyright: ExcelDataReader developers\n" in notices["ExcelDataReader/NOTICE.txt"]
    assert ".NET Foundation" in notices["CommunityToolkit.HighPerformance/License.md"]
    if RUNTIME <= CONTENTS[package]:
        assert ".NET Foundation" in notices["dotnet-runtime/LICENSE.TXT"]
        assert "zlib" in notices["dotnet-runtime/THIRD-PARTY-NOTICES.TXT"]


def test_the_page_has_the_notices_of_its_parts():
    page = (ROOT / "dist/srflp.html").read_text("utf-8")
    for part in "srflp", "dotnet-runtime", "ExcelDataReader", "CommunityToolkit.HighPerformance", "preact":
        assert f"== {part}" in page


@pytest.mark.parametrize("package", ["Srflp", "Srflp.Tool"])
def test_a_package_of_own_code_alone_has_the_licence(package):
    with ZipFile(ROOT / f"dist/{package}.{VERSION}.nupkg") as archive:
        assert archive.read("LICENSE") == (ROOT / "LICENSE").read_bytes()
        assemblies = [name.rpartition("/")[2] for name in archive.namelist() if name.endswith(".dll")]
    assert all(name.startswith("Srflp.") for name in assemblies)
