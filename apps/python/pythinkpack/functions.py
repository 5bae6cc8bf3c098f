"""The commands as functions. Any flag is a keyword: `--train-reasoning` is `train_reasoning=True`."""

import json
from typing import TYPE_CHECKING, Any, NamedTuple

from .command import run
from .handover import Records, Tokenizer, records_file, scratch_folder, tokenizer_source

if TYPE_CHECKING:
    from datasets import Dataset


class Masked(NamedTuple):
    rows: "Dataset"
    """`input_ids`, `labels` and `attention_mask`, for a trainer to take as they are."""
    summary: dict[str, Any]
    """What was read, trained, cut and left unused, as `thinkpack mask --summary` writes it."""


def distill(dataset: Records, tokenizer: Tokenizer | None = None, **options: Any) -> list[dict[str, Any]]:
    """Adds reasoning from the server at `base_url`, and gives every record, in order.

    Rejected tries are kept only where `rejected_traces` names a file. Replies are cached, so a second call is free.
    """
    with scratch_folder() as scratch:
        traced = scratch / "traced.jsonl"
        source = records_file(dataset, scratch / "dataset.jsonl")
        model = None if tokenizer is None else tokenizer_source(tokenizer, scratch)
        run("distill", source, dict(tokenizer=model, output=traced, **options), scratch)
        with traced.open(encoding="utf-8") as lines:
            return [json.loads(line) for line in lines]


def mask(dataset: Records, tokenizer: Tokenizer, **options: Any) -> Masked:
    """Turns records in any usual layout into rows to train on, with the think block masked.

    `dataset` is a `datasets.Dataset`, any other iterable of records, or a file. `tokenizer` is a transformers
    tokenizer, a folder or a Hub id.
    """
    from datasets import Dataset

    with scratch_folder() as scratch:
        rows, summary = scratch / "rows.parquet", scratch / "summary.json"
        source = records_file(dataset, scratch / "dataset.jsonl")
        files = dict(tokenizer=tokenizer_source(tokenizer, scratch), output=rows, summary=summary, **options)
        run("mask", source, files, scratch)
        # This copies the rows into the cache of `datasets`, from where they are mapped and not held in memory.
        return Masked(Dataset.from_parquet(str(rows)), json.loads(summary.read_text(encoding="utf-8")))


def stats(outputs: Records, tokenizer: Tokenizer | None = None, **options: Any) -> dict[str, Any]:
    """Measures reasoning and accuracy, and gives what `thinkpack stats --json` prints.

    `outputs` are texts, records that hold them, or a file. Decode them with their special tokens, since some
    models' reasoning tags are such tokens.
    """
    with scratch_folder() as scratch:
        source = records_file(outputs, scratch / "outputs.jsonl", "output")
        model = None if tokenizer is None else tokenizer_source(tokenizer, scratch)
        return dict(json.loads(run("stats", source, dict(tokenizer=model, json=True, **options), scratch)))
