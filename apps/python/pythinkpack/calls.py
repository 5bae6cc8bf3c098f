"""Runs a command on Python's objects, and reads its rows, records or report back."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from .command import run
from .errors import GateError, OptionError, ThinkpackError
from .handover import (
    Records,
    Tokenizer,
    hand_over,
    model_options,
    name_arguments,
    records_file,
    scratch_folder,
    split_file,
    splits_of,
)
from .results import load_rows, read_records

if TYPE_CHECKING:
    from datasets import Dataset

# Enough to show what a pipeline does to its labels, and too few to hold up the training.
AUDITED_ROWS = 256


class Masked(NamedTuple):
    rows: "Dataset"
    """`input_ids`, `labels` and `attention_mask`, for a trainer to take as they are. A DatasetDict gives a DatasetDict."""
    summary: dict[str, Any]
    """What was read, trained, cut and left unused, as `--summary` writes it. A DatasetDict has one for each split."""


def with_adapter(model: Any, options: Mapping[str, Any]) -> dict[str, Any]:
    active = getattr(model, "active_adapter", None)
    return {"adapter": active, **options} if isinstance(active, str) else dict(options)


def report_from(
    name: str,
    source: str | list[str] | None,
    model: Any,
    tokenizer: Tokenizer | None,
    options: Mapping[str, Any],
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
    rows: Any, tokenizer: Tokenizer | None, max_rows: int, options: Mapping[str, Any], quiet: bool = False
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
            "audit",
            hand_over(splits_of(rows).get("train", rows), scratch, name),
            None,
            tokenizer,
            options,
            scratch,
            quiet,
        )


def training_rows(
    name: str, dataset: Records, model: Any, tokenizer: Tokenizer | None, options: Mapping[str, Any]
) -> Masked:
    try:
        from datasets import DatasetDict
    except ModuleNotFoundError as error:
        raise ThinkpackError(f"{name} gives a Dataset. Install that with: pip install datasets") from error

    with scratch_folder() as scratch:
        if not (splits := splits_of(dataset)):
            return rows_from(name, hand_over(dataset, scratch, "dataset"), model, tokenizer, options, scratch)
        if named := [option for option in ("output", "summary", "for_") if options.get(option)]:
            raise OptionError(f'{named[0]} is for one split. Give that, as in dataset["train"].')
        files = {
            split: records_file(rows, split_file(scratch, "dataset", split)) for split, rows in splits.items()
        }
        done = {
            split: rows_from(name, [file], model, tokenizer, options, scratch)
            for split, file in files.items()
        }
    return Masked(
        DatasetDict({split: each.rows for split, each in done.items()}),
        {split: each.summary for split, each in done.items()},
    )


def rows_from(
    name: str,
    sources: list[str],
    model: Any,
    tokenizer: Tokenizer | None,
    options: Mapping[str, Any],
    scratch: Path,
) -> Masked:
    if options.get("for_") and not options.get("output"):
        raise OptionError('for_ writes rows and a configuration. Name their folder, as in output="prepared".')
    with scratch_folder() as own:
        defaults = {"output": own / "rows.parquet", "summary": own / "summary.json"}
        if options.get("skip_bad"):
            defaults["rejected"] = scratch / "summary" / "rejected.jsonl"
            defaults["rejected"].parent.mkdir(exist_ok=True)
            defaults["rejected"].unlink(missing_ok=True)
        files = {option: Path(options.get(option) or path) for option, path in defaults.items()}
        run_model(name, sources, model, tokenizer, {**options, **files}, scratch)
        summary = json.loads(name_arguments(files["summary"].read_text(encoding="utf-8"), scratch))
        if "rejected" in files:
            skipped = read_records(files["rejected"]) if summary["skipped_records"] else []
            summary["rejected"] = [
                {"index": row["row"] - 1, "reason": row["reason"], "text": row["text"]} for row in skipped
            ]
        return Masked(load_rows(Path(summary.get("training", {}).get("data", files["output"]))), summary)


def records_from(
    name: str,
    records: Records,
    model: Any,
    tokenizer: Tokenizer | None,
    options: Mapping[str, Any],
    text_field: str | None = None,
) -> list[dict[str, Any]]:
    with scratch_folder() as scratch:
        written = Path(options.get("output") or scratch / "written.jsonl")
        sources = hand_over(records, scratch, "prompts" if text_field else "dataset", text_field)
        printed = run_model(name, sources, model, tokenizer, dict(options, output=written), scratch)
        print(printed, end="")
        # A dry run, or one that only writes Batch requests, gives no records.
        return read_records(written) if written.exists() and not options.get("dry_run") else []


def run_model(
    name: str,
    source: str | list[str] | None,
    model: Any,
    tokenizer: Tokenizer | None,
    options: Mapping[str, Any],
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
