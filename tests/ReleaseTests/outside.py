"""A user who has the release, a copy of the examples, and no package installed."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.sax.saxutils import quoteattr

from manual import ROOT, check_output, snippets

VERSION = re.search("<Version>(.*)</Version>", (ROOT / "Directory.Build.props").read_text())[1]
NUGET_CONFIG = """<configuration>
  <packageSources><clear /><add key="dependencies" value={} /></packageSources>
  <fallbackPackageFolders><clear /></fallbackPackageFolders>
</configuration>
"""


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, f"{command}: status {done.returncode}\n{done.stdout}{done.stderr}"
    return done


def nuget_cache():
    line = run("dotnet", "nuget", "locals", "global-packages", "--list").stdout
    _, path = line.split(": ", 1)
    return Path(path.strip())


class User:
    def __init__(self, folder):
        self.folder = folder
        shutil.copytree(ROOT / "dist", folder / "dist")
        shutil.copytree(ROOT / "examples", folder / "examples", ignore=shutil.ignore_patterns("bin", "obj"))

        # The build's own cache gives the dependencies, and cannot give an older Srflp.
        (folder / "dependencies").mkdir()
        cache = nuget_cache()
        for name in "communitytoolkit.highperformance", "exceldatareader", "system.io.hashing":
            for package in cache.glob(f"{name}/*/*.nupkg"):
                shutil.copy(package, folder / "dependencies")
        (folder / "nuget.config").write_text(NUGET_CONFIG.format(quoteattr(str(folder / "dependencies"))))
        self.environment = {
            **os.environ,
            "DOTNET_CLI_HOME": str(folder),
            "NUGET_PACKAGES": str(folder / "packages"),
            "NUGET_HTTP_CACHE_PATH": str(folder / "http-cache"),
            "DOTNET_NOLOGO": "1",
            "MSBUILDDISABLENODEREUSE": "1",
            "PIP_NO_INDEX": "1",
            "PIP_NO_CACHE_DIR": "1",
            "PATH": f"{folder}/.dotnet/tools:{os.path.dirname(sys.executable)}:{os.environ['PATH']}",
        }

    def run(self, *command):
        return run(*command, cwd=self.folder, env=self.environment)

    def follow(self, page, words):
        """Runs the page's shell block that has these words."""
        [block] = [block for block in snippets(page, "sh") if words in block.code]
        check_output(self.run("bash", "-euo", "pipefail", "-c", block.code).stdout, [block])

    def compile(self, source, compiler=("gcc", "-std=c11")):
        program = self.folder / f"{Path(source).stem}.out"
        library = self.folder / "libsrflp"
        warnings = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
        linking = [f"-L{library}/lib", "-lsrflp", f"-Wl,-rpath,{library}/lib"]
        self.run(*compiler, *warnings, "-pthread", f"-I{library}/include", source, "-o", program, *linking)
        return program
