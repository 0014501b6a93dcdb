"""The package's modules import each other in one direction only."""

import ast
from pathlib import Path

import pytest
import srflp

PACKAGE = Path(srflp.__file__).parent

# A module may import only those of the layers before its own.
LAYERS = [
    {"_constraint", "_errors", "_header", "_numbers", "_triples"},
    {"_edges", "_labels", "_library", "_matrix", "_options"},
    {"_frames", "_report", "_rules"},
    {"_lengths", "_move_frames", "_results"},
    {"_given", "_input"},
    {"_instance"},
    {"_plant", "_run"},
    {"_task"},
    {"_api"},
    {"__init__"},
]
LAYER_OF = {module: number for number, layer in enumerate(LAYERS) for module in layer}


def imported_names(node):
    """The dotted names that a statement imports. `from . import x` goes through the package itself."""
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom) and node.level == 0:
        return [node.module]
    if isinstance(node, ast.ImportFrom):
        return [f"srflp.{node.module}" if node.module else "srflp"]
    return []


def own_imports(source):
    """The package's modules that a source imports anywhere: inside a function, or for type checkers, too."""
    names = [name for node in ast.walk(ast.parse(source)) for name in imported_names(node)]
    own = [name.split(".") for name in names if name.split(".")[0] == "srflp"]
    return {parts[1] if len(parts) > 1 else "__init__" for parts in own}


def test_every_module_has_a_layer():
    assert {path.stem for path in PACKAGE.glob("*.py")} == set(LAYER_OF)


@pytest.mark.parametrize("module", sorted(LAYER_OF))
def test_imports_point_down(module):
    imported = own_imports((PACKAGE / f"{module}.py").read_text("utf-8"))
    assert {name for name in imported if LAYER_OF[name] >= LAYER_OF[module]} == set()


def test_hidden_imports_are_seen():
    source = "import os, srflp._api\nif TYPE_CHECKING:\n    from ._run import Run\ndef f():\n    from . import solve\n"
    assert own_imports(source) == {"_api", "_run", "__init__"}
