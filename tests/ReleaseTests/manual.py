"""The fenced blocks of the README and the manual."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["README.md", *sorted(f"docs/{page.name}" for page in ROOT.glob("docs/*.md"))]

# A text block straight after a snippet is what the snippet prints.
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.M | re.S)


class Snippet(NamedTuple):
    code: str
    output: str


def snippets(page, language):
    text = (ROOT / page).read_text("utf-8") if (ROOT / page).exists() else ""
    return [Snippet(code, output) for kind, code, output in BLOCK.findall(text) if kind == language]


def pages_with(language):
    return [page for page in PAGES if snippets(page, language)]


def check_output(printed, blocks):
    """Each block's output was printed, from the start of a line, and in the order of the blocks."""
    rest = "\n" + printed
    for block in blocks:
        _, found, after = rest.partition("\n" + block.output)
        assert found, f"the manual shows\n{block.output}but it printed\n{printed}"
        rest = "\n" + after
