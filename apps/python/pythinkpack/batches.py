"""Reads the batches that a trainer will train on, and leaves its training as it would have been."""

import random
from collections.abc import Iterator, Mapping
from typing import Any

import numpy
import torch

from .errors import OptionError

# Each is a number for each token. An attention mask with more dimensions says nothing that the positions do not.
COLUMNS = ("input_ids", "labels", "attention_mask", "position_ids")


def trainer_rows(trainer: Any, max_rows: int) -> list[dict[str, Any]]:
    """The first rows that its own sampler and collator give."""
    dataset = trainer.train_dataset
    # A stream that is written by hand may read from a generator that it holds.
    held = vars(dataset).values() if isinstance(dataset, torch.utils.data.IterableDataset) else ()
    if any(isinstance(each, Iterator) for each in (dataset, *held)):
        raise OptionError(
            "The trainer's dataset can be read only once, so an audit would use it up. Audit a copy."
        )
    # A sampler or a collator may draw random numbers, which the training would then miss.
    states = random.getstate(), numpy.random.get_state()
    try:
        with torch.random.fork_rng([]):
            loader = trainer.get_train_dataloader()
            rows: list[dict[str, Any]] = []
            # accelerate's wrapper moves batches to the GPU, and counts a pass over it as an epoch.
            for batch in getattr(loader, "base_dataloader", loader):
                rows += preference_rows(batch, trainer.args) if is_preference(batch) else rows_in(batch)
                if len(rows) >= max_rows:
                    break
            return rows[:max_rows]
    finally:
        random.setstate(states[0])
        numpy.random.set_state(states[1])


def rows_in(batch: Any) -> list[dict[str, Any]]:
    names = batch.keys() if isinstance(batch, Mapping) else ()
    columns = {
        name: batch[name].tolist()
        for name in COLUMNS
        if name in names and getattr(batch[name], "ndim", 0) == 2
    }
    if "input_ids" not in columns or "labels" not in columns:
        raise OptionError(
            f"The batches have no input_ids and labels, but {', '.join(names) or type(batch).__name__}. "
            "Give a trainer for supervised fine-tuning, DPO or KTO."
        )
    count = len(columns["input_ids"])
    columns = {name: column for name, column in columns.items() if len(column) == count}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def is_preference(batch: Any) -> bool:
    return isinstance(batch, Mapping) and "completion_mask" in batch and "labels" not in batch


def preference_rows(batch: Mapping[str, Any], args: Any) -> list[dict[str, Any]]:
    """The answers that TRL's DPO or KTO trainer makes more likely."""
    rows = rows_in({**batch, "labels": batch["input_ids"].masked_fill(batch["completion_mask"] == 0, -100)})
    if "label" in batch:
        return [row for row, is_good in zip(rows, batch["label"], strict=True) if is_good]
    chosen, rejected = rows[: len(rows) // 2], rows[len(rows) // 2 :]
    weights = getattr(args, "loss_weights", None) or [1] * len(args.loss_type)
    if any(kind == "sft" and weight for kind, weight in zip(args.loss_type, weights, strict=False)):
        return chosen
    # With no SFT term, only what differs between the sides is trained.
    return [{**row, "rejected": other} for row, other in zip(chosen, rejected, strict=True)]
