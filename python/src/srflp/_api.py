"""solve and evaluate."""

from __future__ import annotations

import ctypes
import functools
import warnings
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any, Literal, Protocol, SupportsFloat, Union

from ._constraint import Constraint
from ._errors import InputWarning
from ._given import AnyLayout, read_layout
from ._header import METHODS, READINGS, STOPS, COptions, none_if_nan
from ._input import read_input
from ._instance import Instance, Solution
from ._numbers import double_array, int32s
from ._options import c_options
from ._results import Interrupted, Layout, Progress, Result, attach_picture, mark_positions
from ._rules import set_rules
from ._run import Run


class Shaped(Protocol):
    """A NumPy array, a SciPy sparse matrix, or a pandas frame or series."""

    @property
    def shape(self) -> tuple[int, ...]: ...


Lengths = Union[Iterable[SupportsFloat], Mapping[Any, SupportsFloat], Shaped]
Flows = Union[Iterable[Iterable[SupportsFloat]], Shaped]
Reading = Literal["auto", "pairs", "directed"]


def solve(
    lengths: Lengths,
    flows: Flows,
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 1,
    method: Literal["auto", "els", "memetic", "exact"] = "auto",
    constraints: Iterable[Constraint] | None = None,
    start: AnyLayout | None = None,
    target: SupportsFloat | None = None,
    gap: SupportsFloat | None = None,
    threads: int | None = None,
    clearance: float = 0,
    reading: Reading = "auto",
    memory_limit: int | None = None,
    starts: int | None = None,
    pool: str | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result:
    """Finds the order of facilities in a row that makes flow x distance least.

    Args:
        lengths: n positive numbers. A dict or a pandas series also gives labels.
        flows: An n x n matrix: rows, a NumPy array, a SciPy sparse matrix or a pandas frame, whose
            rows, columns and lengths are matched by label. A negative flow means "keep apart".
        time_limit: Seconds. With no limit of any kind, the run stops by itself.
        iterations: The most starts and children, over all threads.
        seed: Fixes the layout, unless time, a target or Ctrl-C ends the run.
        method: "auto" proves small instances and searches the rest. "exact" goes on until it has a
            proof or meets a limit. "memetic" and "els" only search.
        constraints: Rules such as `Constraint.first("Saw")` or `Constraint.hall(60)`.
        start: A layout to begin from: an order of indices or labels, a dict of where each facility starts,
            or an earlier result. `Constraint.stays` and `Constraint.move_at_most` refer to it.
        target: Stop at any cost at or below this.
        gap: Stop once the proved gap is at most this share of the cost: 0.001 is 0.1 %. It may be 0.
            With it, every method computes a lower bound.
        threads: By default, the processors that the process may use.
        clearance: The gap between neighbours.
        reading: With "pairs" the matrix holds each pair's flow once; with "directed" the two directions
            add up. "auto" takes pairs if the matrix is symmetric or has an empty triangle.
        memory_limit: The bytes that a method's tables may take.
        starts: For "els", the number of random starts.
        pool: For "els", the chains of local searches, such as "bi2+fi3,fi2+fi3".
        progress: Called from the run's threads when the cost falls or the lower bound rises, and about
            ten times a second. A true result stops the run.

    Raises:
        ValueError: The input is wrong. LimitError and InfeasibleError are kinds of it.
        NotFoundError: The run stopped before it found a layout that meets the constraints.
        Interrupted: Ctrl-C. This KeyboardInterrupt holds the best layout so far.
    """
    options = c_options(
        seed=seed,
        method=method,
        iterations=iterations,
        memory_limit=memory_limit,
        threads=threads,
        starts=starts,
        time_limit=time_limit,
        target=target,
        gap=gap,
        pool=pool,
    )
    instance = _make_instance(lengths, flows, clearance, reading)
    _set_rules_and_start(options, instance, constraints, start)

    run = Run(instance, options, progress)
    try:
        run.finish()
    except KeyboardInterrupt:
        interrupted = Interrupted()
        if run.solution is not None:
            interrupted.result = _make_result(instance, seed, run.solution)
        raise interrupted from None
    assert run.solution is not None
    return _make_result(instance, seed, run.solution)


def evaluate(
    lengths: Lengths,
    flows: Flows,
    order: AnyLayout,
    *,
    constraints: Iterable[Constraint] | None = None,
    start: AnyLayout | None = None,
    clearance: float = 0,
    reading: Reading = "auto",
) -> Layout:
    """The layout that has the facilities in this order: indices, labels or an earlier result.

    A dict of where each facility starts gives a layout with gaps. The other arguments are those of `solve`.

    Raises:
        ValueError: The input is wrong.
        InfeasibleError: Facilities overlap or break constraints, which the message names.
    """
    instance = _make_instance(lengths, flows, clearance, reading)
    given = read_layout(order, instance.labels, "order")
    options = COptions(size=ctypes.sizeof(COptions))
    _set_rules_and_start(options, instance, constraints, start)
    solution = instance.evaluate(given.order, given.starts, options)
    layout = Layout(**_layout_fields(instance, solution), notes=list(instance.notes))
    _complete(layout, instance, solution)
    return layout


def _make_instance(lengths: Lengths, flows: Flows, clearance: float, reading: str) -> Instance:
    instance = Instance(read_input(lengths, flows), clearance, reading)
    for note in instance.notes:
        # Nearly every array of floats is rounded, far below its own accuracy; a doubled cost is another matter.
        if "symmetric" in note:
            warnings.warn(note, InputWarning, stacklevel=3)  # Blames the caller of solve or evaluate.
    return instance


def _set_rules_and_start(
    options: COptions, instance: Instance, constraints: Iterable[Constraint] | None, start: AnyLayout | None
) -> None:
    set_rules(options, constraints, instance.labels)
    if start is None:
        return
    today = read_layout(start, instance.labels, "start")
    options.start = int32s(today.order)
    if today.starts is not None:
        options.start_positions = double_array(today.starts)


def _make_result(instance: Instance, seed: int, solution: Solution) -> Result:
    figures = solution.figures
    fields = _layout_fields(instance, solution)
    fields.update(stop=STOPS[figures.stop], method=METHODS[figures.method])
    result = Result(
        **fields,
        notes=instance.notes + solution.notes,
        status="optimal" if figures.optimal else "feasible",
        seed=seed,
        iterations=figures.iterations,
        seconds=figures.seconds,
        seconds_to_best=figures.seconds_to_best,
        lower_bound=figures.lower_bound if figures.has_lower_bound else None,
        exact_lower_bound=Decimal(figures.lower_bound_text.decode()) if figures.has_lower_bound else None,
        gap=none_if_nan(figures.gap),
    )
    _complete(result, instance, solution)
    return result


def _layout_fields(instance: Instance, solution: Solution) -> dict[str, Any]:
    """The fields that solve and evaluate fill in alike."""
    figures = solution.figures
    return {
        "cost": figures.cost,
        "exact_cost": Decimal(figures.cost_text.decode()),
        "order": solution.order,
        "labels": [instance.labels.values[facility] for facility in solution.order],
        "starts": solution.starts,
        "centers": solution.centers,
        "reading": READINGS[figures.reading],
    }


def _complete(layout: Layout, instance: Instance, solution: Solution) -> None:
    """Adds what is no field."""
    if solution.has_positions:
        mark_positions(layout)
    # Copies, since the user may change the lists before the picture is drawn.
    starts = tuple(solution.starts) if solution.has_positions else None
    attach_picture(layout, functools.partial(instance.svg, tuple(solution.order), starts))
