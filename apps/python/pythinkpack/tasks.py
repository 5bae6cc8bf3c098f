"""The callback's prompts, as the model's template renders them."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from .command import run
from .errors import OptionError
from .functions import PROMPT_FIELD
from .handover import Records, Tokenizer, hand_over, scratch_folder, tokenizer_source

# The flags of `steer` that bear on how a turn ends.
TEMPLATE_OPTIONS = ("chat_template", "var", "tag", "close_tag")


class Tasks(NamedTuple):
    rows: list[dict[str, Any]]
    """Each has its number as `task`, its `prompt` and, for a grader, its `gold`."""
    end_of_turn: str


def read_tasks(prompts: Records, tokenizer: Tokenizer, gold: str | None, options: Mapping[str, Any]) -> Tasks:
    """The think block is left to the model."""
    with scratch_folder() as scratch:
        source = hand_over(prompts, scratch, "prompts", "question")
        saved = tokenizer_source(tokenizer, scratch)
        flags = dict(tokenizer=saved, auto=True, into=PROMPT_FIELD, **options)
        steered = run("steer", source, flags, scratch, quiet=True)
        flags = dict(tokenizer=saved, json=True, **{name: options.get(name) for name in TEMPLATE_OPTIONS})
        end_of_turn = json.loads(run("inspect", None, flags, scratch, quiet=True))["end_of_turn"]
    # Not `splitlines`, which also splits at characters that JSON may hold.
    records = [json.loads(line) for line in steered.split("\n") if line]
    tasks = [{"task": at, "prompt": record[PROMPT_FIELD]} for at, record in enumerate(records)]
    for task, record in zip(tasks, records, strict=True) if gold else ():
        if record.get(gold) is None:
            raise OptionError(f'Prompt {task["task"]} has no field "{gold}" to grade by. Name it with gold.')
        task["gold"] = record[gold]
    return Tasks(tasks, end_of_turn)
