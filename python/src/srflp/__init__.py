"""A solver for the single-row facility layout problem.

>>> import srflp
>>> srflp.solve([4, 3, 5], [[0, 8, 5], [8, 0, 2], [5, 2, 0]]).cost
66.5
"""

from ._api import evaluate, solve, verify
from ._constraint import Constraint
from ._errors import InfeasibleError, InputWarning, LimitError, NotFoundError
from ._library import version as _version
from ._plant import Plant, read
from ._results import Interrupted, Layout, MovePlan, Progress, Result, RunStep

__version__: str = _version()

__all__ = [
    "Constraint",
    "InfeasibleError",
    "InputWarning",
    "Interrupted",
    "Layout",
    "LimitError",
    "MovePlan",
    "NotFoundError",
    "Plant",
    "Progress",
    "Result",
    "RunStep",
    "evaluate",
    "read",
    "solve",
    "verify",
]

# Pickles and tracebacks then hold the public names, which never move.
for _name in __all__:
    globals()[_name].__module__ = __name__
