"""What calls give back. Users pickle these classes, so a field is never renamed, and a new one has a default."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, Optional, Union


class Picture:
    """Drawn when it is first asked for, or pickled: the instance that draws it cannot leave its process."""

    def __init__(self, draw: Callable[[], str]) -> None:
        self._draw: Optional[Callable[[], str]] = draw
        self._process = os.getpid()
        self._svg: Optional[str] = None

    def svg(self) -> Optional[str]:
        """None in a forked process, if the picture was not drawn before the fork."""
        draw = self._draw  # Read once, since another thread may be drawing too.
        if draw is not None and self._process == os.getpid():
            self._svg = draw()
            self._draw = None  # This lets the instance's memory go.
        return self._svg


@dataclass(frozen=True)
class Layout:
    """An order with its cost. Every list runs from left to right."""

    cost: float
    """Flow x centre-to-centre distance, each pair once."""
    order: list[int]
    """The facilities' indices, from 0."""
    labels: list[Any] = field(repr=False)
    """The facilities' labels, or their indices if the input has none."""
    starts: list[float] = field(repr=False)
    centers: list[float] = field(repr=False)
    exact_cost: Decimal = field(repr=False)
    """The cost with every digit."""
    reading: Literal["pairs", "directed"] = field(repr=False)
    notes: list[str] = field(repr=False)
    """What a user should know: rounded input, a repaired start, a proof that was given up."""

    @property
    def has_positions(self) -> bool:
        """Whether there may be gaps. Given back as a layout, it then gives its starts, and not only its order."""
        return bool(vars(self).get("_has_positions"))

    def svg(self) -> str:
        """The row to scale, with its flows, as an SVG document."""
        picture = self._repr_svg_()
        if picture is None:
            raise RuntimeError("this layout was made in another process, or by hand: evaluate its order to draw it")
        return picture

    def _repr_svg_(self) -> Optional[str]:
        picture: Union[Picture, str, None] = vars(self).get("_picture")
        return picture.svg() if isinstance(picture, Picture) else picture

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_picture": self._repr_svg_()}


def attach_picture(layout: Layout, draw: Callable[[], str]) -> None:
    # Not a field, so that dataclasses.asdict and == see plain data.
    vars(layout)["_picture"] = Picture(draw)


def mark_positions(layout: Layout) -> None:
    # Not a field, since one with a default could not come before those of Result.
    vars(layout)["_has_positions"] = True


@dataclass(frozen=True)
class Result(Layout):
    """The best layout of a run, and how the run went."""

    status: Literal["optimal", "feasible"]
    """Optimal only with a proof."""
    stop: Literal["completed", "time-limit", "iterations", "target", "gap", "interrupted"]
    method: Literal["els", "memetic", "exact"]
    seed: int = field(repr=False)
    iterations: int = field(repr=False)
    seconds: float = field(compare=False, repr=False)
    seconds_to_best: float = field(compare=False, repr=False)
    lower_bound: Optional[float] = field(default=None, compare=False)
    """It is proved that no layout which obeys the constraints costs less. None if no bound was computed."""
    exact_lower_bound: Optional[Decimal] = field(default=None, compare=False, repr=False)
    """The lower bound with every digit."""
    gap: Optional[float] = field(default=None, compare=False)
    """(cost - lower_bound) / abs(cost). None without a bound, and for a cost of 0 that is above its bound."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        # The pickles of 0.1.0 have no bound, but a cost that is proved optimal is one.
        if "lower_bound" not in state and self.status == "optimal":
            vars(self).update(lower_bound=self.cost, exact_lower_bound=self.exact_cost, gap=0.0)


@dataclass(frozen=True)
class Progress:
    """The state of a run that has a layout."""

    seconds: float
    seconds_to_best: float
    cost: float
    """The best so far."""
    improved: bool
    """Whether this is the first report of that cost."""
    proof_fraction: Optional[float]
    """During a proof, an estimate from 0 to 1 of how much is done."""
    lower_bound: Optional[float] = None
    """The highest that is proved so far."""
    gap: Optional[float] = None
    """The gap so far, as in a result."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a run. `result` is its best layout, if it had one."""

    result: Optional[Result] = None
