"""Times thinkpack against a hand-written loop, and prints the seconds: own_thoughts.py SETTINGS_JSON."""

import json
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import torch
from pythinkpack import distill, stats
from transformers import AutoModelForCausalLM, AutoTokenizer

BATCH_SIZE = 16
CALLS = 50


def by_hand(records: list[Any], model: Any, tokenizer: Any, max_tokens: int) -> list[str]:
    """What a careful user would write: batches of like length, which stop at the close tag."""
    prompts = [
        tokenizer.apply_chat_template(record["messages"][:-1], add_generation_prompt=True, tokenize=False)
        for record in records
    ]
    prompts.sort(key=lambda prompt: len(tokenizer.encode(prompt)))
    thoughts = []
    for start in range(0, len(prompts), BATCH_SIZE):
        batch = tokenizer(
            prompts[start : start + BATCH_SIZE], padding=True, padding_side="left", return_tensors="pt"
        )
        settings = {"max_new_tokens": max_tokens, "stop_strings": "</think>", "tokenizer": tokenizer}
        written = model.generate(**batch, do_sample=False, **settings)[:, batch["input_ids"].shape[1] :]
        thoughts += tokenizer.batch_decode(written, skip_special_tokens=True)
    return [thought.split("</think>")[0].strip() for thought in thoughts if "</think>" in thought]


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    started = time.perf_counter()
    result = work()
    return time.perf_counter() - started, result


def main(given: dict[str, Any]) -> None:
    warnings.simplefilter("ignore")
    model = AutoModelForCausalLM.from_pretrained(given["model"], dtype=torch.float32)
    tokenizer = AutoTokenizer.from_pretrained(given["model"], chat_template=given["template"])
    limit = given["maxTokens"]

    def by_thinkpack(records: list[Any]) -> list[str]:
        traced = distill(records, tokenizer, model=model, mode="self", temperature=0, max_tokens=limit)
        return [record["reasoning"] for record in traced if "reasoning" in record]

    contenders: dict[str, Callable[[list[Any]], list[str]]] = {
        "hand": lambda records: by_hand(records, model, tokenizer, limit),
        "thinkpack": by_thinkpack,
    }
    for contender in contenders.values():
        contender(given["records"][:1])
    seconds: dict[str, list[float]] = {name: [] for name in contenders}
    thoughts = {}
    for _ in range(given["rounds"]):
        for name, contender in contenders.items():
            taken, thoughts[name] = timed(lambda: contender(given["records"]))  # noqa: B023
            seconds[name].append(taken)

    calls: dict[str, Callable[[], Any]] = {
        "plain": lambda: stats(given["outputs"]),
        "tokenizer": lambda: stats(given["outputs"], tokenizer),
    }
    for name, call in calls.items():
        call()
        seconds[name] = [timed(call)[0] for _ in range(CALLS)]
    print(json.dumps({"seconds": seconds, "thoughts": thoughts}))


if __name__ == "__main__":
    main(json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")))
