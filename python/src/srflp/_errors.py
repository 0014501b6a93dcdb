"""What a call raises or warns of, besides ValueError, TypeError and Interrupted."""

from typing import Any


class LimitError(ValueError):
    """The job is past a limit on size, arithmetic or memory."""


class InfeasibleError(ValueError):
    """The constraints cannot all hold, or the order given to evaluate breaks some."""

    layout: Any = None
    """From evaluate, the Layout as it stands, with its cost. Its saved page marks what is broken."""


class NotFoundError(RuntimeError):
    """The run stopped before it found a layout that meets the constraints. One may exist."""


class InputWarning(UserWarning):
    """The input may not have been read as it was meant."""
