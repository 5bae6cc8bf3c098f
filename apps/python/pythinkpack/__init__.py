"""Measure and prevent think collapse. Each function runs the thinkpack command that this package carries."""

from typing import TYPE_CHECKING, Any

from .calls import Masked
from .errors import GateError, OptionError, ThinkpackError, ThinkpackWarning
from .functions import audit, check, distill, generate, hybrid, inspect, mask, prepare, repair, stats, steer
from .outputs import Grade, Parsed, grade, parse
from .protecting import protect
from .rewards import grader_reward, reasoning_reward

if TYPE_CHECKING:
    from .callback import CollapseCallback

__all__ = [
    "CollapseCallback",
    "GateError",
    "Grade",
    "Masked",
    "OptionError",
    "Parsed",
    "ThinkpackError",
    "ThinkpackWarning",
    "audit",
    "check",
    "distill",
    "generate",
    "grade",
    "grader_reward",
    "hybrid",
    "inspect",
    "mask",
    "parse",
    "prepare",
    "protect",
    "reasoning_reward",
    "repair",
    "stats",
    "steer",
]


def __getattr__(name: str) -> Any:
    # The callback imports PyTorch, which takes seconds and which nothing else here needs.
    if name != "CollapseCallback":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .callback import CollapseCallback

    return CollapseCallback
