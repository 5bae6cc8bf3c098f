"""Measure and prevent think collapse. Each function runs the thinkpack command that this package carries."""

from typing import TYPE_CHECKING, Any

from .calls import Masked
from .errors import GateError, OptionError, ThinkpackError, ThinkpackWarning
from .functions import audit, check, distill, generate, hybrid, mask, prepare, repair, stats

if TYPE_CHECKING:
    from .callback import CollapseCallback

__all__ = [
    "CollapseCallback",
    "GateError",
    "Masked",
    "OptionError",
    "ThinkpackError",
    "ThinkpackWarning",
    "audit",
    "check",
    "distill",
    "generate",
    "hybrid",
    "mask",
    "prepare",
    "repair",
    "stats",
]


def __getattr__(name: str) -> Any:
    # The callback imports PyTorch, which takes seconds and which nothing else here needs.
    if name != "CollapseCallback":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .callback import CollapseCallback

    return CollapseCallback
