"""The constants and structs of srflp.h, in ctypes."""

from __future__ import annotations

import math
from ctypes import CFUNCTYPE, POINTER, Structure
from ctypes import c_char, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t, c_void_p

OK = 0
BAD_INPUT = 1
LIMIT_EXCEEDED = 2
INFEASIBLE = 3
NOT_FOUND = 4
FORKED = 6

# The place of a word is the value of its constant.
READINGS = ("auto", "pairs", "directed")
METHODS = ("auto", "els", "memetic", "exact", "multilevel")
STOPS = ("completed", "time-limit", "iterations", "target", "interrupted", "gap")

# Each kind of rule has its constant, and says what its arguments are. A group takes all of them.
ORDER_RULES = {
    "first": (0, "facility"),
    "last": (1, "facility"),
    "at": (2, "facility slot"),
    "before": (3, "facility other"),
    "next_to": (4, "facility other"),
    "directly_before": (5, "facility other"),
}
HALL_RULES = {
    "hall": (6, "to"),
    "keep_free": (7, "from to"),
    "starts_at": (8, "facility from"),
    "stays": (9, "facility"),
    "between": (10, "facility from to"),
    "at_least_apart": (11, "facility other distance"),
    "at_most_apart": (12, "facility other distance"),
    "together": (13, "group"),
    "move_at_most": (14, "moves"),
    "two_rows": (15, ""),
    "no_gaps": (16, ""),
    "in_row": (17, "facility row"),
    "same_row": (18, "group"),
    "different_rows": (19, "facility other"),
    "keep_free_in_row": (20, "from to row"),
}

NUMBER_TEXT_BYTES = 40


def none_if_nan(number: float) -> float | None:
    """The library gives NaN for a bound or a gap that it does not have."""
    return None if math.isnan(number) else number


class CInstanceOptions(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("names", POINTER(c_char_p)),
        ("clearance", c_double),
        ("reading", c_int32),
        ("reserved", c_int32),
    ]


class CReadOptions(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("lengths", c_char_p),
        ("clearance", c_char_p),
        ("flows", c_char_p),
        ("weights", c_char_p),
        ("format", c_char_p),
        ("sheet", c_char_p),
        ("range", c_char_p),
        ("columns", c_char_p),
        ("flow_column", c_char_p),
        ("length_column", c_char_p),
        ("decimal", c_char_p),
        ("scale", c_char_p),
        ("values", c_char_p),
    ]


class CConstraint(Structure):
    _fields_ = [
        ("kind", c_int32),
        ("facility", c_int32),
        ("other", c_int32),
    ]


class CHallRule(Structure):
    _fields_ = [
        ("kind", c_int32),
        ("facility", c_int32),
        ("other", c_int32),
        ("count", c_int32),
        ("from", c_double),
        ("to", c_double),
        ("distance", c_double),
        ("group", POINTER(c_int32)),
    ]


class CProgress(Structure):
    _fields_ = [
        ("seconds", c_double),
        ("seconds_to_best", c_double),
        ("cost", c_double),
        ("proof_fraction", c_double),
        ("improved", c_int32),
        ("has_lower_bound", c_int32),
        ("lower_bound", c_double),
        ("gap", c_double),
    ]


ProgressCallback = CFUNCTYPE(c_int, POINTER(CProgress), c_void_p)


class COptions(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("seed", c_int64),
        ("method", c_int32),
        ("threads", c_int32),
        ("time_limit", c_double),
        ("iterations", c_int64),
        ("memory_limit", c_int64),
        ("target", c_double),
        ("has_target", c_int32),
        ("constraint_count", c_int32),
        ("constraints", POINTER(CConstraint)),
        ("start", POINTER(c_int32)),
        ("progress", ProgressCallback),
        ("context", c_void_p),
        ("cancel", POINTER(c_int)),
        ("pool", c_char_p),
        ("starts", c_int32),
        ("reserved", c_int32),
        ("gap", c_double),
        ("has_gap", c_int32),
        ("reserved2", c_int32),
        ("start_positions", POINTER(c_double)),
        ("hall_rules", POINTER(CHallRule)),
        ("hall_rule_count", c_int32),
        ("reserved3", c_int32),
        ("report", POINTER(c_void_p)),
        ("certificate", c_int32),
        ("move_worth", c_int32),
        ("start_rows", POINTER(c_int32)),
        ("rows", POINTER(c_int32)),
    ]


class CResult(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("cost", c_double),
        ("cost_text", c_char * NUMBER_TEXT_BYTES),
        ("reading", c_int32),
        ("optimal", c_int32),
        ("stop", c_int32),
        ("method", c_int32),
        ("iterations", c_int64),
        ("seconds", c_double),
        ("seconds_to_best", c_double),
        ("lower_bound", c_double),
        ("lower_bound_text", c_char * NUMBER_TEXT_BYTES),
        ("gap", c_double),
        ("has_lower_bound", c_int32),
        ("has_positions", c_int32),
        ("row_count", c_int32),
        ("reserved", c_int32),
    ]


class CSaveOptions(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("title", c_char_p),
        ("decimal_comma", c_int32),
        ("reserved", c_int32),
        ("flow_unit", c_char_p),
    ]
