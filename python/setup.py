"""Builds a platform wheel that holds the C library. Needs the checkout."""

import os
import platform
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel  # type: ignore
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel  # type: ignore

ROOT = Path(__file__).resolve().parent.parent
RUNTIMES = {"x86_64": "linux-x64", "aarch64": "linux-arm64"}


def publish_library(folder: str) -> Path:
    """Compiles the C library for this machine."""
    runtime = RUNTIMES.get(platform.machine())
    if platform.system() != "Linux" or runtime is None:
        raise SystemExit("srflp builds on Linux, for x86-64 or 64-bit Arm")
    if shutil.which("dotnet") is None:
        raise SystemExit("building srflp needs the .NET 10 SDK on PATH, or SRFLP_LIBRARY set to a built libsrflp.so")
    command = ["dotnet", "publish", "src/Srflp.Native", "-c", "Release", "-r", runtime, "-o", folder]
    # A build server would outlive the build and keep pip waiting on its pipes.
    subprocess.run([*command, "--disable-build-servers"], cwd=ROOT, check=True)
    return Path(folder, "libsrflp.so")


class BuildWithLibrary(build_py):
    """Puts the C library and the licence beside the modules."""

    def run(self) -> None:
        super().run()
        editable = getattr(self, "editable_mode", False)
        package = Path("src" if editable else self.build_lib, "srflp")
        with tempfile.TemporaryDirectory() as folder:
            library = os.environ.get("SRFLP_LIBRARY") or publish_library(folder)
            shutil.copyfile(library, package / "libsrflp.so")
        if not editable:
            shutil.copy(ROOT / "LICENSE", package)


class BinaryDistribution(Distribution):
    """Tells setuptools that the package is not pure Python, though it has no extension to compile."""

    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore
    """Through ctypes, the wheel is tied to a platform but to no one Python."""

    def get_tag(self) -> tuple[str, str, str]:
        _python, _abi, platform_tag = super().get_tag()
        return "py3", "none", platform_tag


setup(
    version=ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version", ""),
    long_description=(ROOT / "docs/python.md").read_text("utf-8"),
    long_description_content_type="text/markdown",
    distclass=BinaryDistribution,
    cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython},
)
