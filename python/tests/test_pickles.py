"""Results survive pickling, and those of every release still load. A stored pickle is never edited."""

import dataclasses
import pickle
from decimal import Decimal
from pathlib import Path
from xml.etree import ElementTree

import pytest
import srflp

from shop import FLOWS, LENGTHS

STORED = Path(__file__).parent / "stored"


def load(name):
    return pickle.loads((STORED / name).read_bytes())


def test_a_result_survives_with_its_picture_and_bound():
    result = srflp.solve(dict(zip(["Säge", "<b>", "旋盤"], LENGTHS)), FLOWS)
    copy = pickle.loads(pickle.dumps(result))
    assert dataclasses.asdict(copy) == dataclasses.asdict(result)
    assert not any(field.startswith("_") for field in dataclasses.asdict(result))
    assert copy.svg() == result.svg()
    lettering = "".join(ElementTree.fromstring(copy._repr_svg_()).itertext())
    assert all(label in lettering for label in result.labels)


@pytest.mark.parametrize("name", sorted(path.name for path in STORED.glob("result-*.pickle")))
def test_results_of_every_release_load(name):
    result = load(name)
    assert (result.exact_cost, result.labels, result.status) == (Decimal("66.5"), ["Lathe", "Saw", "Mill"], "optimal")
    assert (result.lower_bound, result.exact_lower_bound, result.gap) == (66.5, Decimal("66.5"), 0)
    assert all(hasattr(result, field.name) for field in dataclasses.fields(result))
    assert "Lathe" in result.svg()
    assert result.trace == result.move_worth == []


def test_the_other_objects_of_the_first_release_load():
    stored = load("others-0.1.0.pickle")
    assert stored["constraint"] == srflp.Constraint.before("Saw", 2)
    assert stored["layout"] == srflp.evaluate(LENGTHS, FLOWS, [0, 1, 2])
    assert stored["progress"] == srflp.Progress(2.0, 1.0, 66.5, True, None, lower_bound=None, gap=None)

    interrupted = stored["interrupted"]
    assert isinstance(interrupted, srflp.Interrupted)
    unproved = interrupted.result
    assert (unproved.cost, unproved.status) == (66.5, "feasible")
    assert (unproved.lower_bound, unproved.exact_lower_bound, unproved.gap) == (None, None, None)
