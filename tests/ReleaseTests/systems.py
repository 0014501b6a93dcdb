"""The command's archives, each with a way to run it on Linux x86-64."""

import contextlib
import json
import os
import shutil
import subprocess

from manual import ROOT
from outside import VERSION, run

ARM_EMULATOR = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]


class System:
    """An unpacked archive, and the words that start its command."""

    def __init__(self, archive, folder, program="srflp", launcher=(), environment=None):
        shutil.unpack_archive(ROOT / "dist" / f"srflp-{VERSION}-{archive}", folder)
        [self.home] = folder.glob("srflp-*")
        self.command = [*launcher, str(self.home / program)]
        self.environment = environment

    def run(self, folder, *arguments):
        return run(*self.command, *arguments, cwd=folder, env=self.environment, encoding="utf-8")

    def solve(self, folder, *arguments):
        return json.loads(self.run(folder, "solve", *arguments, "--json").stdout)

    def start(self, folder, *arguments):
        # A test run in the background would pass on an ignored SIGINT.
        command = ["env", "--default-signal=INT", *self.command, *arguments]
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(command, cwd=folder, env=self.environment, encoding="utf-8", **pipes)


@contextlib.contextmanager
def wine(prefix):
    """The environment of a new Windows, which has no .NET and no display, and which ends with the block."""
    inherited = {name: os.environ[name] for name in ["PATH", "HOME"]}
    environment = {**inherited, "LC_ALL": "C.UTF-8", "WINEPREFIX": str(prefix), "WINEDEBUG": "-all"}

    # Setting up a prefix would otherwise offer to download Mono and Gecko, and write into the desktop's menus.
    set_up = {**environment, "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=d"}

    # Wine's services outlive the command that starts them, and would hold its pipes open.
    def call(*command):
        subprocess.run(command, env=set_up, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, timeout=600)

    call("wineserver", "--persistent")
    try:
        call("wine", "wineboot", "--init")
        yield environment
    finally:
        call("wineserver", "--kill")
        call("wineserver", "--wait")
        shutil.rmtree(prefix)
