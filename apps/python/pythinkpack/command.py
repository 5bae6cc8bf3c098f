"""Runs the bundled command, for a person or for a function of this package."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any, NoReturn

from .display import Display
from .errors import BY_EXIT_CODE, OptionError, ThinkpackError
from .handover import as_json, name_arguments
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


def judge(grader: Callable[[str, Any], object], answer: str, gold: Any) -> bool:
    """A score, a text or a forgotten `return` would otherwise pass for a verdict."""
    if isinstance(gold, dict) and "python_object" in gold:
        raise OptionError(
            f"A gold value is a {gold['python_object']}, which JSON cannot hold. Give a text, a number or a list."
        )
    try:
        verdict = grader(answer, gold)
    except Exception as error:
        raise ThinkpackError(
            f"The grader raised {error!r} on the answer {answer[:80]!r}. Have it return False for such an answer."
        ) from error
    if verdict not in (True, False):
        raise OptionError(f"The grader returned {verdict!r}. Have it return True or False.")
    return bool(verdict)


def run(
    name: str,
    source: str | list[str] | None,
    options: Mapping[str, Any],
    scratch: Path | None,
    *,
    model: Any = None,
    quiet: bool = False,
    given: Mapping[str, Any] | None = None,
    run_names: list[str] | None = None,
) -> str:
    """Runs one command, and gives what it printed. With `given`, it makes one of the calls that pass no files.

    `scratch` is a folder that its messages must not name. `model` is the object that the option `model` stands for,
    if it stands for one. `quiet` leaves out notes and progress, and keeps warnings.
    """
    printed: list[str] = []
    keywords = dict(options)
    grader = keywords.get("grader") if callable(keywords.get("grader")) else None
    if grader:
        # Any name shows the command that answers are graded.
        keywords["grader"] = "exact"
    if scratch and isinstance(text := keywords.get("chat_template"), str) and ("{%" in text or "{{" in text):
        keywords["chat_template"] = scratch / "chat_template"
        keywords["chat_template"].write_text(text, encoding="utf-8")

    with closing(Display(scratch, quiet)) as display, borrow_node() as node:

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
                elif grader and "grade" in message:
                    node.send({"graded": judge(grader, *json.loads(message["grade"]))})
                else:
                    return message

        with closing(Host(exchange, model)) as host:
            message = exchange(
                {
                    "run": name,
                    "keywords": json.dumps(keywords, default=as_keyword),
                    **({} if given is None else {"input": json.dumps(given, default=as_json)}),
                    "files": [source] if isinstance(source, str) else source or [],
                    "cwd": os.getcwd(),
                    "env": node.changed_variables(),
                    "redraws": display.redraws,
                    "grades": grader is not None,
                    "modelName": getattr(model, "name_or_path", None) or None,
                    "runNames": run_names,
                }
            )
            while "exit" not in message:
                message = exchange(host.answer(message))

    output = name_arguments("".join(printed), scratch)
    if message["exit"] == 0:
        return output
    result = json.loads(output) if options.get("json") and output else None
    raise BY_EXIT_CODE.get(message["exit"], ThinkpackError)(display.errors(), result) from host.failure
