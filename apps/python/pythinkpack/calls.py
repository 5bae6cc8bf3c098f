"""Runs a command on Python's objects, and reads its rows, records or report back."""

import json
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from .command import run
from .errors import GateError, OptionError
from .handover import Records, Tokenizer, model_options, records_file, scratch_folder

if TYPE_CHECKING:
    from datasets import Dataset


class Masked(NamedTuple):
    rows: "Dataset"
    """`input_ids`, `labels` and `attention_mask`, for a trainer to take as they are."""
    summary: dict[str, Any]
    """What was read, trained, cut and left unused, as `--summary` writes it."""


def with_adapter(model: Any, options: dict[str, Any]) -> dict[str, Any]:
    active = getattr(model, "active_adapter", None)
    return {"adapter": active, **options} if isinstance(active, str) else options


def report_from(
    name: str,
    source: str | None,
    model: Any,
    tokenizer: Tokenizer | None,
    options: dict[str, Any],
    scratch: Path,
    quiet: bool = False,
) -> dict[str, Any]:
    try:
        return dict(
            json.loads(run_model(name, source, model, tokenizer, dict(options, json=True), scratch, quiet))
        )
    except GateError as error:
        # The verdict is the answer that was asked for.
        return error.result or {}


def run_audit(
    rows: Any, tokenizer: Tokenizer | None, max_rows: int, options: dict[str, Any], quiet: bool = False
) -> dict[str, Any]:
    name = "rows"
    if hasattr(rows, "get_train_dataloader"):
        from .batches import trainer_rows

        tokenizer = rows.processing_class if tokenizer is None else tokenizer
        name, rows = "batches", trainer_rows(rows, max_rows)
    if tokenizer is None:
        raise OptionError("An audit needs the tokenizer that made the ids. Give it as tokenizer.")
    with scratch_folder() as scratch:
        return report_from(
            "audit", records_file(rows, scratch / name), None, tokenizer, options, scratch, quiet
        )


def training_rows(
    name: str, dataset: Records, model: Any, tokenizer: Tokenizer | None, options: dict[str, Any]
) -> Masked:
    from datasets import Dataset

    with scratch_folder() as scratch:
        rows, summary = scratch / "rows.parquet", scratch / "summary.json"
        source = records_file(dataset, scratch / "dataset.jsonl")
        run_model(name, source, model, tokenizer, dict(output=rows, summary=summary, **options), scratch)
        # This copies the rows into the cache of `datasets`, from where they are mapped and not held in memory.
        return Masked(Dataset.from_parquet(str(rows)), json.loads(summary.read_text(encoding="utf-8")))


def records_from(
    name: str,
    records: Records,
    model: Any,
    tokenizer: Tokenizer | None,
    options: dict[str, Any],
    text_field: str | None = None,
) -> list[dict[str, Any]]:
    with scratch_folder() as scratch:
        written = scratch / "written.jsonl"
        source = records_file(records, scratch / "dataset.jsonl", text_field)
        run_model(name, source, model, tokenizer, dict(output=written, **options), scratch)
        with written.open(encoding="utf-8") as lines:
            return [json.loads(line) for line in lines]


def run_model(
    name: str,
    source: str | None,
    model: Any,
    tokenizer: Tokenizer | None,
    options: dict[str, Any],
    scratch: Path,
    quiet: bool = False,
) -> str:
    in_memory = None if isinstance(model, str | os.PathLike) else model
    flags = dict(**model_options(model, tokenizer, scratch), **options)
    if in_memory is not None and options.get("base_url") is not None:
        raise OptionError("With base_url, model is the name that the server has for it. Give that name.")
    if in_memory is not None and options.get("cache_scope") is None:
        flags.setdefault("cache", False)
    return run(name, source, flags, scratch, model=in_memory, quiet=quiet)
