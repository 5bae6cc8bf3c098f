"""Shows the command's messages as Python would: notes and progress on stderr, and warnings as its own."""

import sys
import warnings
from pathlib import Path
from shutil import get_terminal_size
from types import FrameType

from .errors import ThinkpackWarning
from .handover import name_arguments


def is_notebook() -> bool:
    """Jupyter, Colab and VS Code all run an IPython kernel, and redraw a line after a carriage return."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def warn_caller(text: str) -> None:
    """A warning may come from deep inside a model's `generate`, and must still point at the user's line."""
    level, outermost = 1, 1
    frame: FrameType | None = sys._getframe()
    while frame:
        if frame.f_globals.get("__package__") == __package__:
            outermost = level
        frame, level = frame.f_back, level + 1
    warnings.warn(text, ThinkpackWarning, stacklevel=outermost + 1)


class Display:
    def __init__(self, scratch: Path | None, quiet: bool) -> None:
        self.scratch, self.quiet = scratch, quiet
        is_terminal = sys.stderr is not None and sys.stderr.isatty()
        self.redraws = not quiet and (is_terminal or is_notebook())
        self.status_width = 0
        self.error_lines: list[str] = []

    def close(self) -> None:
        self.draw("")

    def show(self, level: str, text: str) -> None:
        text = name_arguments(text, self.scratch)
        if level == "status":
            return self.draw(text[: get_terminal_size().columns - 1])
        self.draw("")
        if level == "warning":
            warn_caller(text)
        elif level == "error":
            self.error_lines.append(text)
        elif level == "stderr":
            # Only the parser of the flags writes there.
            lines = text.removeprefix("error: ").splitlines()
            self.error_lines += [line for line in lines if line and not line.startswith("Add --help")]
        elif not self.quiet:
            print(text, file=sys.stderr, flush=True)

    def draw(self, status: str) -> None:
        if status or self.status_width:
            # Notebooks know no code that clears a line, so spaces cover the old one.
            ending = "" if status else "\r"
            print(f"\r{status.ljust(self.status_width)}", end=ending, file=sys.stderr, flush=True)
        self.status_width = len(status)

    def errors(self) -> str:
        return " ".join(self.error_lines)
