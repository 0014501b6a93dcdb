"""solve, evaluate and verify."""

from __future__ import annotations

import ctypes
import os
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any, Literal, Protocol, SupportsFloat, Union, cast

from ._edges import DEFAULT_WEIGHT
from ._errors import InfeasibleError, InputWarning, NotFoundError
from ._given import AnyLayout, read_layout
from ._header import METHODS, READINGS, STOPS, COptions, none_if_nan
from ._instance import Solution
from ._numbers import AnyPath
from ._options import c_options
from ._plant import Plant
from ._report import Report
from ._results import Interrupted, Layout, MovePlan, Progress, Result, attach_report, attach_rows, mark_positions
from ._run import Run
from ._task import Rules, Task, stands_alone


class Shaped(Protocol):
    """A NumPy array, a SciPy sparse matrix, or a pandas frame or series."""

    @property
    def shape(self) -> tuple[int, ...]: ...


class Graph(Protocol):
    """A networkx graph of any kind."""

    def is_directed(self) -> bool: ...


Lengths = Union[Iterable[SupportsFloat], Mapping[Any, SupportsFloat], Shaped]
Flows = Union[Iterable[Iterable[SupportsFloat]], Shaped, Graph, Mapping[Any, Any]]
Reading = Literal["auto", "pairs", "directed"]


def solve(
    lengths: Lengths | Plant | Flows | None = None,
    flows: Flows | None = None,
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 1,
    method: Literal["auto", "els", "memetic", "exact", "multilevel"] = "auto",
    constraints: Rules | None = None,
    start: AnyLayout | None = None,
    target: SupportsFloat | None = None,
    gap: SupportsFloat | None = None,
    threads: int | None = None,
    clearance: float = 0,
    reading: Reading = "auto",
    weight: Hashable | None = DEFAULT_WEIGHT,
    memory_limit: int | None = None,
    starts: int | None = None,
    pool: str | None = None,
    progress: Callable[[Progress], object] | None = None,
    certificate: bool = False,
    move_worth: int | None = None,
) -> Result:
    """Finds the order of facilities in a row that makes flow x distance least.

    Call it as solve(lengths, flows), or with one argument: a plant from `read`, a networkx graph, a dict of flows or
    a From/To frame. Without lengths each is 1, or in a graph the nodes' attribute "length".

    Args:
        lengths: n positive numbers. A dict or a pandas series also gives labels.
        flows: An n x n matrix: rows, a NumPy array, a SciPy sparse matrix or a pandas frame, whose
            rows, columns and lengths are matched by label. Or a networkx graph, a dict {(a, b): flow} or
            {a: {b: flow}}, or a frame with the columns From, To and Flow. A negative flow means "keep apart".
        time_limit: Seconds. With no limit of any kind, the run stops by itself.
        iterations: The most starts and children, over all threads.
        seed: Fixes the layout, unless time, a target or Ctrl-C ends the run.
        method: "auto" proves small instances and searches the rest. "exact" goes on until it has a
            proof or meets a limit. "memetic", "els" and "multilevel" only search, the last for large graphs.
        constraints: Rules such as `Constraint.first("Saw")` or `Constraint.hall(60)`, or the path of a rule file.
            A list may hold both, if its files are `pathlib.Path`s. `Constraint.two_rows()` asks for two rows.
        start: A layout to begin from: an order of indices or labels, a dict of where each facility starts,
            an earlier result or the path of a file. `Constraint.stays` and `Constraint.move_at_most` refer to it.
            On two rows, the dict has a pair (row, start) for each facility.
        target: Stop at any cost at or below this.
        gap: Stop once the proved gap is at most this share of the cost: 0.001 is 0.1 %. It may be 0.
            With it, every method computes a lower bound.
        threads: By default, the processors that the process may use.
        clearance: The gap between neighbours.
        reading: With "pairs" the matrix holds each pair's flow once; with "directed" the two directions
            add up. "auto" takes pairs if the matrix is symmetric or has an empty triangle. An undirected
            graph is pairs, and a list of moves or a directed graph is directed.
        weight: The attribute of a graph's edges, or the column of a From/To frame, that holds the flows.
            With None, each edge or row counts as 1.
        memory_limit: The bytes that a method's tables may take.
        starts: For "els", the number of random starts.
        pool: For "els", the chains of local searches, such as "bi2+fi3,fi2+fi3".
        progress: Called from the run's threads when the cost falls or the lower bound rises, and about
            ten times a second. A true result stops the run.
        certificate: Also prove the lower bound in a form that `verify` can check, for the result's `save_certificate`.
        move_worth: With `start`, also find the best plan for at most 0, 1 ... so many moves, for the result's
            `move_worth`.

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
        certificate=certificate,
        move_worth=move_worth,
    )
    task = Task(lengths, flows, clearance, reading, weight)
    task.add_rules_and_start(options, constraints, start)
    _warn(task.warnings)

    run = Run(task.instance, options, progress)
    try:
        run.finish()
    except KeyboardInterrupt:
        interrupted = Interrupted()
        if run.solution is not None:
            interrupted.result = _make_result(task, options, run.solution)
        raise interrupted from None
    assert run.solution is not None
    return _make_result(task, options, run.solution)


def evaluate(
    lengths: Lengths | Plant | Flows | None = None,
    flows: Flows | AnyLayout | None = None,
    order: AnyLayout | None = None,
    *,
    constraints: Rules | None = None,
    start: AnyLayout | None = None,
    clearance: float = 0,
    reading: Reading = "auto",
    weight: Hashable | None = DEFAULT_WEIGHT,
) -> Layout:
    """The layout that has the facilities in this order: indices, labels, an earlier result or the path of a file.

    A dict of where each facility starts gives a layout with gaps, and one of pairs (row, start) a layout on two rows.
    The other arguments are those of `solve`, so with a plant or a graph the call is evaluate(plant, order).

    Raises:
        ValueError: The input is wrong.
        InfeasibleError: Facilities overlap or break constraints, which the message names. Its `layout` is the layout.
    """
    if order is None:
        if flows is None or not stands_alone(lengths):
            raise TypeError("evaluate needs an order: evaluate(lengths, flows, order), or evaluate(plant, order)")
        order = cast(AnyLayout, flows)
        flows = None
    task = Task(lengths, flows, clearance, reading, weight)
    options = COptions(size=ctypes.sizeof(COptions))
    task.add_rules_and_start(options, constraints, start)
    if isinstance(order, (str, os.PathLike)):
        solution = task.instance.evaluate_file(order, options)
    else:
        given = read_layout(order, task.instance.labels, "order")
        solution = task.instance.evaluate(given, options)
    _warn(task.warnings + solution.notes)

    layout = Layout(**_layout_fields(task, solution))
    _complete(layout, solution)
    if solution.faults is None:
        return layout
    error = InfeasibleError(solution.faults)
    error.layout = layout
    raise error


def verify(
    lengths: Lengths | Plant | Flows | None = None,
    flows: Flows | AnyPath | None = None,
    certificate: AnyPath | None = None,
    *,
    constraints: Rules | None = None,
    start: AnyLayout | None = None,
    clearance: float = 0,
    reading: Reading = "auto",
    weight: Hashable | None = DEFAULT_WEIGHT,
) -> Decimal:
    """The lower bound that the file of a certificate proves. Give it the constraints and the start of its run.

    The other arguments are those of `solve`, so with a plant or a graph the call is verify(plant, certificate).

    Raises:
        ValueError: The input is wrong, or the file is no certificate for it.
    """
    if certificate is None:
        if flows is None or not stands_alone(lengths):
            raise TypeError("verify needs a file: verify(lengths, flows, certificate), or verify(plant, certificate)")
        certificate = cast(AnyPath, flows)
        flows = None
    task = Task(lengths, flows, clearance, reading, weight)
    options = COptions(size=ctypes.sizeof(COptions))
    task.add_rules_and_start(options, constraints, start)
    bound, notes = task.instance.verify(certificate, options)
    _warn(task.warnings + notes)
    return bound


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=3)  # Blames the caller of the public function.


def _make_result(task: Task, options: COptions, solution: Solution) -> Result:
    figures = solution.figures
    fields = _layout_fields(task, solution)
    fields.update(stop=STOPS[figures.stop], method=METHODS[figures.method])
    result = Result(
        **fields,
        status="optimal" if figures.optimal else "feasible",
        seed=options.seed,
        iterations=figures.iterations,
        seconds=figures.seconds,
        seconds_to_best=figures.seconds_to_best,
        lower_bound=figures.lower_bound if figures.has_lower_bound else None,
        exact_lower_bound=Decimal(figures.lower_bound_text.decode()) if figures.has_lower_bound else None,
        gap=none_if_nan(figures.gap),
    )
    _complete(result, solution)
    budgets = range(min(options.move_worth, task.instance.count) + 1) if options.move_worth else []
    plans = [_move_plan(task, solution.report, moves) for moves in budgets]
    vars(result).update(_trace=solution.report.trace(), _move_worth=plans)
    return result


def _move_plan(task: Task, report: Report, moves: int) -> MovePlan:
    try:
        solution = Solution(*report.plan(moves, task.instance.count), notes=[], report=report)
    except InfeasibleError:
        return MovePlan(moves, "infeasible", None)
    except NotFoundError:
        return MovePlan(moves, "not-found", None)
    layout = Layout(**_layout_fields(task, solution))
    _add_positions(layout, solution)
    return MovePlan(moves, "optimal" if solution.figures.optimal else "feasible", layout)


def _layout_fields(task: Task, solution: Solution) -> dict[str, Any]:
    """The fields that solve and evaluate fill in alike."""
    figures = solution.figures
    return {
        "cost": figures.cost,
        "exact_cost": Decimal(figures.cost_text.decode()),
        "order": solution.order,
        "labels": [task.instance.labels.values[facility] for facility in solution.order],
        "starts": solution.starts,
        "centers": solution.centers,
        "reading": READINGS[figures.reading],
        "notes": task.notes + solution.notes,
    }


def _complete(layout: Layout, solution: Solution) -> None:
    """Adds what is no field."""
    _add_positions(layout, solution)
    attach_report(layout, solution.report)


def _add_positions(layout: Layout, solution: Solution) -> None:
    if solution.figures.has_positions:
        mark_positions(layout)
    if solution.figures.row_count == 2:
        attach_rows(layout, solution.rows)
