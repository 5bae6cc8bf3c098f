"""Runs the bundled command, for a person or for a function of this package."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from typing import Any, NoReturn

from .display import Display
from .errors import BY_EXIT_CODE, ThinkpackError
from .host import Host
from .node import Message, borrow_node, node_command


def main() -> NoReturn:
    """The `thinkpack` command. It becomes Node, so that signals and the terminal reach that directly."""
    arguments = [*node_command("thinkpack.js"), *sys.argv[1:]]
    # Node starts this Python again where a model is to run in it.
    os.environ["THINKPACK_PYTHON"] = sys.executable
    if os.name == "nt":
        sys.exit(subprocess.call(arguments))
    os.execv(arguments[0], arguments)


def as_keyword(value: Any) -> Any:
    """For what JSON has no form of, such as a path or one of NumPy's numbers."""
    return (
        dict(value)
        if isinstance(value, Mapping)
        else value.tolist()
        if hasattr(value, "tolist")
        else str(value)
    )


def run(
    name: str,
    source: str | None,
    options: Mapping[str, Any],
    scratch: Path,
    *,
    model: Any = None,
    quiet: bool = False,
) -> str:
    """Runs one command, and gives what it printed.

    `scratch` is a folder that its messages need not name. `model` is the object that the option `model` stands for,
    if it stands for one. `quiet` leaves out notes and progress, and keeps warnings.
    """
    printed: list[str] = []

    with closing(Display(f"{scratch}{os.sep}", quiet)) as display, borrow_node() as node:

        def exchange(message: Message) -> Message:
            """Gives the next message that needs an answer, and shows those that come before it."""
            node.send(message)
            while True:
                message = node.receive()
                if "stdout" in message:
                    printed.append(message["stdout"])
                elif "say" in message:
                    display.show(message["say"], message["text"])
                elif "stderr" in message:
                    display.show("stderr", message["stderr"])
                else:
                    return message

        with closing(Host(exchange, model)) as host:
            message = exchange(
                {
                    "run": name,
                    "keywords": json.dumps(dict(options), default=as_keyword),
                    "files": [] if source is None else [source],
                    "cwd": os.getcwd(),
                    "env": node.changed_variables(),
                    "redraws": display.redraws,
                }
            )
            while "exit" not in message:
                message = exchange(host.answer(message))

    output = "".join(printed)
    if message["exit"] == 0:
        return output
    result = json.loads(output) if options.get("json") and output else None
    raise BY_EXIT_CODE.get(message["exit"], ThinkpackError)(display.errors(), result) from host.failure
