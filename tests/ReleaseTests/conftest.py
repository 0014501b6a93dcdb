"""Tests of the files in dist/. scripts/check-release runs them."""

import os
import re

import pytest

from manual import ROOT, pages_with, snippets
from outside import User

USING = re.compile(r"^using (?:static )?[\w.]+;\n", re.M)


def pytest_addoption(parser):
    parser.addoption("--from-git", action="store_true", help="also have pip build the last commit")


@pytest.fixture(scope="session")
def user(tmp_path_factory):
    return User(tmp_path_factory.mktemp("user"))


@pytest.fixture(scope="session")
def c_library(user):
    """The library, unpacked as the manual says."""
    user.follow("docs/c.md", "tar -xzf")
    return user.folder / "libsrflp"


@pytest.fixture(scope="session")
def tool(user):
    user.follow("docs/dotnet.md", "dotnet tool install")
    return user.folder / ".dotnet/tools/srflp"


@pytest.fixture(scope="session")
def require():
    """Skips a test that lacks something. In CI nothing may be lacking."""

    def check(present, reason):
        if present:
            return
        if "SRFLP_NO_SKIP" in os.environ:
            pytest.fail(reason)
        pytest.skip(reason)

    return check


def as_class(name, program):
    """A program of top-level statements, as a class with a method Run."""
    usings = "".join(set(USING.findall(program)))
    statements = USING.sub("", program)
    return f"{usings}static class {name} {{ public static void Run(string[] args) {{\n{statements}}} }}\n"


@pytest.fixture(scope="session")
def dotnet(user):
    """Runs a program of a new console project that references the package. One build serves them all."""
    user.follow("docs/dotnet.md", "dotnet new console")
    programs = {page: "".join(block.code for block in snippets(page, "csharp")) for page in pages_with("csharp")}
    for source in [ROOT / "examples/dotnet/Program.cs", *ROOT.glob("tests/ReleaseTests/**/*.cs")]:
        programs[str(source.relative_to(ROOT))] = source.read_text()
    main = ""
    for number, (name, code) in enumerate(programs.items()):
        (user.folder / f"shop/Program{number}.cs").write_text(as_class(f"Program{number}", code))
        main += f'if (args[0] == "{name}") Program{number}.Run(args[1..]);\n'
    (user.folder / "shop/Program.cs").write_text(main)
    user.run("dotnet", "build", "shop", "--no-restore", "--disable-build-servers", "-warnaserror", "-o", "shop/out")
    return lambda *arguments: user.run("dotnet", "shop/out/shop.dll", *arguments).stdout
