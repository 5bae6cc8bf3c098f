"""The commands as functions. Any flag is a keyword: `--train-reasoning` is `train_reasoning=True`."""

from __future__ import annotations

import json
from collections.abc import Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any

from .calls import Masked, records_from, report_from, run_audit, run_model, training_rows, with_adapter
from .command import run
from .display import warn_caller
from .handover import (
    FilePath,
    Records,
    Tokenizer,
    hand_over,
    model_options,
    records_file,
    scratch_folder,
    split_file,
    splits_of,
    tokenizer_source,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from . import options as keywords

PROMPT_FIELD = "thinkpack_prompt"


def prepare(
    dataset: Records,
    model: Any,
    tokenizer: Tokenizer | None = None,
    **options: Unpack[keywords.PrepareOptions],
) -> Masked:
    """Turns records into rows that keep the model reasoning: a share of them get its own thoughts.

    `model` is a transformers or PEFT model, a `vllm.LLM`, a folder or a Hub id, or with `base_url` a served name. An
    object is used as it is now, with any adapter that is on, and is left as it was found. Preference data gives the
    texts that TRL takes, and `for_` also writes a trainer's configuration to `output`.
    """
    return training_rows("prepare", dataset, model, tokenizer, options)


def audit(
    rows: Any,
    tokenizer: Tokenizer | None = None,
    *,
    max_rows: int = 2000,
    **options: Unpack[keywords.AuditOptions],
) -> dict[str, Any]:
    """Says whether these labels will collapse the model, and gives what `thinkpack audit --json` prints.

    `rows` is a trainer, of whose own collated batches the first `max_rows` are read. Or it is a Dataset, other records
    or a file with `input_ids` and `labels`, which are all read and need a `tokenizer`. Check the result's `verdict`.
    """
    return run_audit(rows, tokenizer, max_rows, options)


def check(
    prompts: Records,
    model: Any,
    tokenizer: Tokenizer | None = None,
    *,
    tuned: Any = None,
    **options: Unpack[keywords.CheckOptions],
) -> dict[str, Any]:
    """Says whether a tuned model has collapsed, and gives what `thinkpack check --json` prints. Check its `verdict`.

    `model` is a PEFT model, or the base model with an `adapter` as for `hybrid`. For a full fine-tune, `model` is the
    base model and `tuned` the other, each as for `prepare`.
    """
    with scratch_folder() as scratch:
        source = hand_over(prompts, scratch, "prompts", "question")
        if tuned is None:
            return report_from("check", source, model, tokenizer, with_adapter(model, options), scratch)
        # A command is lent one model at a time, and both must be read with one tokenizer.
        tokenizer = model_options(model, tokenizer, scratch)["tokenizer"] or model
        baseline = scratch / "baseline.json"
        run_model("check", source, model, tokenizer, dict(options, save_baseline=baseline), scratch)
        # Both would be cached under one scope.
        against = dict(options, baseline=baseline, cache_scope=None, outputs=None)
        return report_from("check", None, tuned, tokenizer, against, scratch)


def repair(
    dataset: Records,
    model: Any,
    tokenizer: Tokenizer | None = None,
    *,
    output: FilePath,
    **options: Unpack[keywords.RepairOptions],
) -> dict[str, Any]:
    """Writes a collapsed adapter that reasons again to the new folder `output`, and gives the report. Check `worked`.

    `dataset` is what the adapter was trained on. `model` is a PEFT model, which is left as it was, or the base model's
    folder or Hub id with the `adapter`'s.
    """
    with scratch_folder() as scratch:
        source = hand_over(splits_of(dataset).get("train", dataset), scratch, "dataset")
        return report_from(
            "repair", source, model, tokenizer, with_adapter(model, dict(options, output=output)), scratch
        )


def generate(
    prompts: Records,
    model: Any,
    tokenizer: Tokenizer | None = None,
    **options: Unpack[keywords.GenerateOptions],
) -> list[dict[str, Any]]:
    """Gives each question or record with the model's `output`, ready for `stats`. `model` is as for `prepare`."""
    return records_from("generate", prompts, model, tokenizer, options, "question")


def hybrid(
    prompts: Records,
    model: Any,
    tokenizer: Tokenizer | None = None,
    **options: Unpack[keywords.HybridOptions],
) -> list[dict[str, Any]]:
    """Gives each question or record with `hybrid`: the base model's reasoning, and its adapter's answer.

    `adapter` is a folder or a Hub id. For a PEFT model it is one of its adapters' names, by default the active one.
    """
    return records_from("hybrid", prompts, model, tokenizer, with_adapter(model, options), "question")


def distill(
    dataset: Records, tokenizer: Tokenizer | None = None, **options: Unpack[keywords.DistillOptions]
) -> list[dict[str, Any]]:
    """Adds reasoning from `model`, which is as for `prepare`, and gives every record, in order.

    Rejected tries are kept only where `rejected_traces` names a file. Replies are cached, so a second call is free.
    """
    return records_from("distill", dataset, options.pop("model", None), tokenizer, options)


def mask(dataset: Records, tokenizer: Tokenizer, **options: Unpack[keywords.MaskOptions]) -> Masked:
    """Turns records in any usual layout into rows to train on, with the think block masked.

    `dataset` is a `datasets.Dataset`, any other iterable of records, or a file. `tokenizer` is a transformers
    tokenizer, a folder or a Hub id.
    """
    if options.get("masked", "think") is None:
        warn_caller(
            'masked=None is the default, which masks the think block. For no mask, give masked="none".'
        )
    return training_rows("mask", dataset, None, tokenizer, options)


def stats(
    outputs: Records | Mapping[str, Records],
    tokenizer: Tokenizer | None = None,
    **options: Unpack[keywords.StatsOptions],
) -> dict[str, Any]:
    """Measures reasoning and accuracy, and gives what `thinkpack stats --json` prints.

    `outputs` are texts, lists of a task's texts, results of `parse`, records that hold any of those, or a file. Several
    such, by name, are compared with the first. Decode texts with their special tokens, since some models' reasoning
    tags are such tokens.
    """
    with scratch_folder() as scratch:
        if isinstance(outputs, Mapping):
            source = [
                records_file(each, split_file(scratch, "outputs", str(name)), "output")
                for name, each in outputs.items()
            ]
        else:
            source = hand_over(outputs, scratch, "outputs", "output")
        model = None if tokenizer is None else tokenizer_source(tokenizer, scratch)
        flags = dict(tokenizer=model, json=True, **options)
        names = (
            list(map(str, outputs))
            if isinstance(outputs, Mapping)
            else None
            if isinstance(outputs, str | PathLike)
            else ["outputs"]
        )
        return dict(json.loads(run("stats", source, flags, scratch, quiet=True, run_names=names)))


def steer(prompts: Records, tokenizer: Tokenizer, **options: Unpack[keywords.SteerOptions]) -> list[str]:
    """Renders each question, conversation or record as a prompt that ends in an open think block.

    `prefix` gives the thought's first words, and `close` closes the block. Encode the prompts with
    `add_special_tokens=False`, since the template has written those.
    """
    records = records_from("steer", prompts, None, tokenizer, dict(options, into=PROMPT_FIELD), "question")
    return [record[PROMPT_FIELD] for record in records]


def inspect(tokenizer: Tokenizer, **options: Unpack[keywords.InspectOptions]) -> dict[str, Any]:
    """Says how a model reasons, by its chat template: its `tag`, whether it is `prefixed`, its `traps` and more."""
    with scratch_folder() as scratch:
        return report_from("inspect", None, None, tokenizer, options, scratch)
