"""Python's numbers and texts as C's. ctypes would cut or wrap a wrong one in silence."""

from __future__ import annotations

import ctypes
import operator
import os
import struct
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Union

AnyPath = Union[str, "os.PathLike[str]"]

# These can be iterated, but not as a list of values in an order that the user chose.
_NOT_LISTS = (str, bytes, Mapping, set, frozenset)


def is_a(value: object, module: str, name: str) -> bool:
    """Like isinstance, for a class of a package that may not be there. Imports nothing."""
    wanted = getattr(sys.modules.get(module), name, None)
    return wanted is not None and isinstance(value, wanted)


def whole(value: Any, name: str, least: int = 1, bits: int = 64) -> int:
    """The value, if it is an int from `least` up that fits a signed C integer of so many bits."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an int, and is {value!r}") from None
    most = 2 ** (bits - 1) - 1
    if not least <= number <= most:
        raise ValueError(f"{name} must be from {least} to 2**{bits - 1} - 1, and is {number}")
    return number


def choice(value: object, name: str, choices: Sequence[str]) -> int:
    """The place of the value among the choices."""
    if value not in choices:
        allowed = ", ".join(map(repr, choices))
        raise ValueError(f"{name} must be one of {allowed}, and is {value!r}")
    return choices.index(value)


def listed(values: Any, name: str) -> Sequence[Any]:
    """The items of anything that has them in an order."""
    if isinstance(values, (list, tuple)):
        return values
    if isinstance(values, _NOT_LISTS) or not isinstance(values, Iterable):
        raise ValueError(f"{name} must be a list or an array, not {type(values).__name__}")
    items = values.tolist() if hasattr(values, "tolist") else list(values)
    return listed(items, name)  # tolist() gives a bare number for an array of no dimensions.


def int32s(values: Sequence[int]) -> ctypes.Array[ctypes.c_int32]:
    array_type = ctypes.c_int32 * len(values)
    return array_type.from_buffer_copy(struct.pack(f"{len(values)}i", *values))


def real(value: Any, name: str) -> float:
    """The value as a float, if it is a number. float() would read a string too."""
    if not fits_a_double(value):
        raise TypeError(f"{name} must be a number, and is {value!r:.60}")
    return float(value)


def c_text(text: AnyPath | None, name: str) -> bytes | None:
    """A text or a path as a C string, which would end at a NUL."""
    if text is None:
        return None
    if not isinstance(text, (str, os.PathLike)):
        raise TypeError(f"{name} must be a string, and is {text!r:.60}")
    encoded = os.fspath(text).encode(errors="surrogateescape")
    if b"\0" in encoded:
        raise ValueError(f"{name} has a NUL character in it")
    return encoded


def double_array(values: Sequence[float]) -> ctypes.Array[ctypes.c_double]:
    return (ctypes.c_double * len(values))(*values)


def doubles(values: Sequence[Any], name: str) -> bytes:
    """The values as a C array of doubles."""
    try:
        return struct.pack(f"{len(values)}d", *values)
    except struct.error:
        for place, value in enumerate(values):
            if not fits_a_double(value):
                raise ValueError(f"{name}[{place}] must be a finite number, and is {value!r:.60}") from None
        raise


def fits_a_double(value: object) -> bool:
    try:
        struct.pack("d", value)
    except struct.error:
        return False
    return True
