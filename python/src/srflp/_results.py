"""What calls give back. Users pickle these classes, so a field is never renamed, and a new one has a default."""

import numbers
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any, Literal, Optional

from ._numbers import AnyPath
from ._report import Report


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
    """What a user should know: the warnings, rounded input, a repaired start, a proof that was given up."""

    @property
    def has_positions(self) -> bool:
        """Whether there may be gaps. Given back as a layout, it then gives its starts, and not only its order."""
        return bool(vars(self).get("_has_positions"))

    @property
    def rows(self) -> Optional[list[int]]:
        """On two rows, each facility's row, 1 or 2, and the lists then go by centre. None on one row."""
        rows = vars(self).get("_rows")
        return None if rows is None else list(rows)

    def svg(self) -> str:
        """The row to scale, with its flows, as an SVG document."""
        picture = self._repr_svg_()
        if picture is None:
            raise RuntimeError("this layout was made in another process, or by hand: evaluate its order to draw it")
        return picture

    def save(
        self,
        path: AnyPath,
        *,
        title: Optional[str] = None,
        flow_unit: Optional[str] = None,
        decimal_comma: bool = False,
    ) -> None:
        """Writes the file that the command's --output would: .html, .svg, .csv or .json.

        It is written whole or not at all, and never over a file that was read for this layout.

        Args:
            path: The file, whose ending gives its form.
            title: The heading of the page and the picture.
            flow_unit: What the flows count, such as "pallets a year", for the page and the picture.
            decimal_comma: Whether a CSV file has a decimal comma, with semicolons between its cells.

        Raises:
            ValueError: The name has another ending, or the file cannot be written.
            RuntimeError: The layout is a copy, or comes from another process, and so has left its flows behind.
        """
        self._live_report().save(path, title, flow_unit, decimal_comma)

    def to_dict(self) -> dict[str, Any]:
        """The fields, `has_positions` and any `rows`, as json.dumps accepts them. The exact numbers are strings."""
        record = {each.name: _plain(getattr(self, each.name)) for each in fields(self)}
        record["has_positions"] = self.has_positions
        if self.rows is not None:
            record["rows"] = self.rows
        return record

    def to_frame(self) -> Any:
        """A pandas frame with a row for each slot from the left: label, index, start, center and any row."""
        import pandas

        columns = {"label": self.labels, "index": self.order, "start": self.starts, "center": self.centers}
        if self.rows is not None:
            columns["row"] = self.rows
        return pandas.DataFrame(columns).rename_axis("slot")

    def _live_report(self) -> Report:
        report: Optional[Report] = vars(self).get("_report")
        if report is None or not report.is_usable:
            raise RuntimeError(
                "this layout is a copy or comes from another process, and has left its flows behind: "
                "save it where it was made, or save srflp.evaluate(plant, layout)"
            )
        return report

    def _repr_svg_(self) -> Optional[str]:
        report: Optional[Report] = vars(self).get("_report")
        return vars(self).get("_picture") if report is None else report.svg()

    def __getstate__(self) -> dict[str, Any]:
        """The report cannot leave its process, so its picture goes in its place."""
        state = {**vars(self), "_picture": self._repr_svg_()}
        state.pop("_report", None)
        return state


def _plain(value: Any) -> Any:
    """A field or a label as JSON can hold it. What is no number, text or list becomes its text."""
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    return str(value)


def attach_report(layout: Layout, report: Report) -> None:
    # Not a field, so that dataclasses.asdict and == see plain data.
    vars(layout)["_report"] = report


def mark_positions(layout: Layout) -> None:
    # Not a field, since one with a default could not come before those of Result.
    vars(layout)["_has_positions"] = True


def attach_rows(layout: Layout, rows: list[int]) -> None:
    # Not a field, for the same reason.
    vars(layout)["_rows"] = rows


@dataclass(frozen=True)
class RunStep:
    """A moment at which a run's cost fell or its lower bound rose."""

    seconds: float
    cost: float
    lower_bound: Optional[float]


@dataclass(frozen=True)
class MovePlan:
    """The best that was found with a number of moves from the start."""

    moves: int
    """The most facilities that may move."""
    status: Literal["optimal", "feasible", "infeasible", "not-found"]
    """Infeasible if it is proved that the rules need more moves."""
    layout: Optional[Layout]
    """None with the last two. To save it, pass it to `evaluate`."""


@dataclass(frozen=True)
class Result(Layout):
    """The best layout of a run, and how the run went."""

    status: Literal["optimal", "feasible"]
    """Optimal only with a proof."""
    stop: Literal["completed", "time-limit", "iterations", "target", "gap", "interrupted"]
    method: Literal["els", "memetic", "exact", "multilevel"]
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

    # These two are no fields, so that == and to_dict stay as they are.
    @property
    def trace(self) -> list[RunStep]:
        """Each moment at which the cost fell or the lower bound rose."""
        return [RunStep(*step) for step in vars(self).get("_trace", ())]

    @property
    def move_worth(self) -> list[MovePlan]:
        """If `solve` was given `move_worth`, the best plan for at most 0, 1, 2 ... moves."""
        return list(vars(self).get("_move_worth", ()))

    def save_certificate(self, path: AnyPath) -> None:
        """Writes the proof of the lower bound, if `solve` was given `certificate=True`. It raises as `save` does."""
        self._live_report().save_certificate(path)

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
