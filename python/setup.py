"""Builds a platform wheel that holds the C library and the command. Needs the checkout."""

from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Command, Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel  # type: ignore
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel  # type: ignore

ROOT = Path(__file__).resolve().parent.parent
RUNTIMES = {"x86_64": "linux-x64", "aarch64": "linux-arm64"}

# An ELF file names its processor by a number, in the two bytes from this offset.
MACHINE_OFFSET = 18
MACHINES = {62: "x86_64", 183: "aarch64"}


def native_file(name: str, project: str, variable: str, folder: str) -> Path:
    """The file that the environment variable names, or else the project compiled for this machine."""
    if os.environ.get(variable):
        return Path(os.environ[variable])
    runtime = RUNTIMES.get(platform.machine())
    if platform.system() != "Linux" or runtime is None:
        raise SystemExit("srflp builds on Linux, for x86-64 or 64-bit Arm")
    if shutil.which("dotnet") is None:
        raise SystemExit(f"building srflp needs the .NET 10 SDK on PATH, or {variable} set to a built {name}")
    command = ["dotnet", "publish", project, "-c", "Release", "-r", runtime, "-o", folder]
    # A build server would outlive the build and keep pip waiting on its pipes.
    subprocess.run([*command, "--disable-build-servers"], cwd=ROOT, check=True)
    return Path(folder, name)


def copy_notices(native: Path, package: Path) -> None:
    """Adds the licence notices of a native file. They are published beside it, or packed beside its folder."""
    for folder in list(native.resolve().parents)[:2]:
        if (folder / "licenses/srflp").is_dir():
            shutil.copytree(folder / "licenses", package / "licenses", dirs_exist_ok=True)
            return
    raise SystemExit(f"{native} needs the folder licenses that was built with it: take both from one archive")


def manylinux_tag(natives: list[Path]) -> str | None:
    """The tag that promises the newest glibc whose symbols these files ask for. None if they ask for no glibc."""
    contents = [native.read_bytes() for native in natives]
    minors = [int(minor) for content in contents for minor in re.findall(rb"\0GLIBC_2\.(\d+)", content)]
    if not minors:
        return None
    numbers = {int.from_bytes(content[MACHINE_OFFSET:MACHINE_OFFSET + 2], "little") for content in contents}
    if len(numbers) > 1:
        raise SystemExit("SRFLP_LIBRARY and SRFLP_BINARY were built for different processors")
    return f"manylinux_2_{max(minors)}_{MACHINES[numbers.pop()]}"


class BuildWithLibrary(build_py):
    """Puts the C library and its licence notices beside the modules."""

    def run(self) -> None:
        super().run()
        editable = getattr(self, "editable_mode", False)
        package = Path("src" if editable else self.build_lib, "srflp")
        with tempfile.TemporaryDirectory() as folder:
            library = native_file("libsrflp.so", "src/Srflp.Native", "SRFLP_LIBRARY", folder)
            shutil.copyfile(library, package / "libsrflp.so")
            if not editable:
                copy_notices(library, package)


class BuildCommand(Command):
    """Takes the place of build_scripts, which can only copy text. The native command then starts with no Python."""

    def initialize_options(self) -> None:
        self.build_dir = ""
        self.build_lib = ""

    def finalize_options(self) -> None:
        folders = vars(self.get_finalized_command("build"))
        self.build_dir = folders["build_scripts"]
        self.build_lib = folders["build_lib"]

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        os.makedirs(self.build_dir, exist_ok=True)
        with tempfile.TemporaryDirectory() as folder:
            command = native_file("srflp", "src/Srflp.Cli", "SRFLP_BINARY", folder)
            shutil.copy(command, Path(self.build_dir, "srflp"))
            copy_notices(command, Path(self.build_lib, "srflp"))


class BinaryDistribution(Distribution):
    """Tells setuptools that the package is not pure Python, though it has no extension to compile."""

    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore
    """Through ctypes, the wheel is tied to a platform but to no one Python."""

    def get_tag(self) -> tuple[str, str, str]:
        _python, _abi, platform_tag = super().get_tag()
        # An editable install asks before it has built anything.
        packed = Path(self.bdist_dir)
        natives = [*packed.glob("srflp/libsrflp.so"), *packed.glob("*.data/scripts/srflp")]
        return "py3", "none", manylinux_tag(natives) or platform_tag


setup(
    version=ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version", ""),
    long_description=(ROOT / "docs/python.md").read_text("utf-8"),
    long_description_content_type="text/markdown",
    distclass=BinaryDistribution,
    scripts=["srflp"],
    cmdclass={"build_py": BuildWithLibrary, "build_scripts": BuildCommand, "bdist_wheel": WheelForAnyPython},
)
