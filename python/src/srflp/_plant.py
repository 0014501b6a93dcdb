"""read, and the plant that it gives."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from typing import Any, Literal, SupportsFloat

from ._errors import InputWarning
from ._instance import Instance
from ._numbers import AnyPath

# The options of `read` that are paths.
_FILE_OPTIONS = ("lengths", "values")


class Plant:
    """The facilities and flows of a file, as `read` gives them. Pass it to `solve` or `evaluate`.

    Only `read` makes one: the constructor is internal, and may change in any release.

    It can be pickled, and used after a fork. The other process then reads the file again, and refuses one that has
    changed.
    """

    path: str
    labels: list[str]
    """The facilities' names. A facility's index is its place here."""
    warnings: list[str]
    """Every guess that was made in reading."""

    def __init__(self, path: str, options: dict[str, str]) -> None:
        """Not for users: call `srflp.read`."""
        self.path = path
        self._options = options
        self._folder = os.getcwd()
        self._stamps = self._stamp_files()
        instance = Instance.read(path, options)
        self._instance_of_process = {os.getpid(): instance}
        self.labels = list(instance.labels.index_by_text)
        self.warnings = list(instance.notes)

    def __repr__(self) -> str:
        return f"<Plant of {len(self.labels)} facilities from {self.path!r}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_instance_of_process": {}}

    def _instance(self) -> Instance:
        process = os.getpid()
        if process not in self._instance_of_process:
            self._instance_of_process = {process: self._read_again()}
        return self._instance_of_process[process]

    def _read_again(self) -> Instance:
        if not os.path.isfile(self._findable(self.path)) or self._stamp_files() != self._stamps:
            raise ValueError(f"{self.path}, or a file that goes with it, has changed or gone since it was read")
        files = {name: self._findable(text) for name, text in self._options.items() if name in _FILE_OPTIONS}
        return Instance.read(self._findable(self.path), {**self._options, **files})

    def _findable(self, path: str) -> str:
        """The path as it was given, unless the process is in another folder by now."""
        return path if os.getcwd() == self._folder else os.path.join(self._folder, path)

    def _stamp_files(self) -> list[tuple[int, int] | None]:
        paths = [self.path, *(self._options[name] for name in _FILE_OPTIONS if name in self._options)]
        return [_stamp(self._findable(path)) for path in paths]


def read(
    path: AnyPath,
    *,
    lengths: AnyPath | None = None,
    clearance: SupportsFloat | str | None = None,
    flows: Literal["pairs", "directed"] | None = None,
    weights: Literal["values", "absolute", "pattern", "distances"] | None = None,
    format: str | None = None,
    sheet: str | int | None = None,
    range: str | None = None,
    columns: Mapping[str, str | None] | str | None = None,
    flow_column: str | None = None,
    length_column: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    scale: Mapping[str, SupportsFloat] | str | None = None,
    values: AnyPath | None = None,
) -> Plant:
    """Reads a file as the command does: a chart, a list of moves, routings, a workbook, JSON, a graph or a matrix.

    Each option is the command's flag of that name, and messages call it by that flag. Each guess about the file is an
    InputWarning, and is kept in the plant's `warnings`.

    Args:
        path: The file of flows.
        lengths: Lengths by name, as the path of their file. They replace any that the flow file has.
        clearance: The gap between neighbours: a number in the unit of the lengths, or a text such as "800mm".
        flows: Whether a matrix holds each pair once, or two directions that add up.
        weights: How the numbers become flows.
        format: The form of the file, where the guess is wrong, such as "chart", "moves" or "edges".
        sheet: The sheet that holds the flows, by its name or its number from 1.
        range: The cells that hold the flows and their headings, such as "B4:J12".
        columns: The heading or letter for each role, such as {"from": "Origin", "amount": "E"}. None means that no
            column has the role.
        flow_column: A list's column of amounts, by heading or letter.
        length_column: The column of lengths, by heading or letter, or "none".
        decimal: The decimal mark.
        scale: The values of closeness letters, such as {"A": 10, "E": 5}.
        values: A file of your own known values, to which a saved result shows the gap.

    Raises:
        ValueError: The file cannot be read or understood, or an option is wrong.
    """
    given = {
        "lengths": None if lengths is None else _path_text(lengths, "lengths"),
        "clearance": clearance,
        "flows": flows,
        "weights": weights,
        "format": format,
        "sheet": sheet,
        "range": range,
        "columns": _assignments(columns),
        "flow_column": flow_column,
        "length_column": length_column,
        "decimal": decimal,
        "scale": _assignments(scale),
        "values": None if values is None else _path_text(values, "values"),
    }
    plant = Plant(_path_text(path, "path"), {name: str(value) for name, value in given.items() if value is not None})
    for warning in plant.warnings:
        warnings.warn(warning, InputWarning, stacklevel=2)
    return plant


def _path_text(path: Any, name: str) -> str:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise TypeError(f"{name} must be the path of a file, not {type(path).__name__}")
    return os.fsdecode(path)


def _assignments(given: Mapping[str, Any] | str | None) -> str | None:
    """A dict as the flag has it: KEY=VALUE,KEY=VALUE."""
    if not isinstance(given, Mapping):
        return given
    return ",".join(f"{key}={'none' if value is None else value}" for key, value in given.items()) or None


def _stamp(path: str) -> tuple[int, int] | None:
    """None where there is no such file: the library says that best."""
    try:
        facts = os.stat(path)
    except OSError:
        return None
    return facts.st_size, facts.st_mtime_ns
