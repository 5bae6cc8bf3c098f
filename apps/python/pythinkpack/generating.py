"""Asks the model that is being trained, and leaves the training as it found it."""

from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import torch
from accelerate.utils import gather_object

from .tasks import Tasks
from .transformers_engine import evaluating

Rows = list[dict[str, Any]]


def answer_tasks(trainer: Any, tasks: Tasks, batch_size: int, settings: Mapping[str, Any]) -> Rows:
    """Each task with an `output` and a `finish_reason`, once for each of its samples. Every process must call this."""
    accelerator, wrapped = trainer.accelerator, trainer.model_wrapped
    model = accelerator.unwrap_model(trainer.model)
    tokenizer = getattr(trainer.processing_class, "tokenizer", trainer.processing_class)
    # Copies of a whole model can share the work. A sharded model needs every process for each token.
    is_copied = isinstance(wrapped, torch.nn.parallel.DistributedDataParallel)
    own = tasks.rows[accelerator.process_index :: accelerator.num_processes] if is_copied else tasks.rows
    # Sampling would otherwise change the dropout and the order of rows in the steps that follow.
    own_draws = torch.random.fork_rng([model.device] if model.device.type == "cuda" else [])
    # PEFT's `generate` goes round the `forward` that accelerate has given the trainer's precision.
    with gathered(wrapped), evaluating(model), torch.no_grad(), accelerator.autocast(), own_draws:
        rows = generate(model, tokenizer, Tasks(own, tasks.end_of_turn), batch_size, settings)
    return sorted(gather_object(rows), key=lambda row: row["task"]) if is_copied else rows


def is_sharded(trainer: Any) -> bool:
    """Whether a forward pass needs every process."""
    return trainer.accelerator.distributed_type in ("FSDP", "DEEPSPEED", "MEGATRON_LM", "XLA") or bool(
        getattr(trainer.accelerator, "parallelism_config", None)
    )


def gathered(wrapped: Any) -> AbstractContextManager[Any]:
    """FSDP1 gathers the outermost weights only in its own `forward`, which `generate` does not call."""
    summon = getattr(type(wrapped), "summon_full_params", None)
    return summon(wrapped, recurse=False, writeback=False) if summon else nullcontext()


def generate(model: Any, tokenizer: Any, tasks: Tasks, batch_size: int, settings: Mapping[str, Any]) -> Rows:
    stated = settings.get("eos_token_id", model.generation_config.eos_token_id)
    # A base model's eos is not its template's end of turn, so it would run on into turns of its own.
    end_of_turn = tokenizer.get_added_vocab().get(tasks.end_of_turn)
    ends = {tokenizer.eos_token_id, end_of_turn, *(stated if isinstance(stated, list) else [stated])} - {None}
    pad = min(ends) if tokenizer.pad_token_id is None else tokenizer.pad_token_id
    settings = {"use_cache": True, "pad_token_id": pad, **settings, "eos_token_id": sorted(ends)}
    rows: Rows = []

    for start in range(0, len(tasks.rows), batch_size):
        asked = tasks.rows[start : start + batch_size]
        batch = tokenizer([task["prompt"] for task in asked], add_special_tokens=False)["input_ids"]
        width = max(map(len, batch))
        inputs = {
            "input_ids": [[pad] * (width - len(ids)) + ids for ids in batch],
            "attention_mask": [[0] * (width - len(ids)) + [1] * len(ids) for ids in batch],
        }
        tensors = {name: torch.tensor(values, device=model.device) for name, values in inputs.items()}
        outputs = model.generate(**tensors, **settings)[:, width:].tolist()
        samples = len(outputs) // len(asked)
        rows += [{**asked[at // samples], **decode(ids, tokenizer, ends)} for at, ids in enumerate(outputs)]
    return rows


def decode(ids: list[int], tokenizer: Any, ends: set[int]) -> dict[str, str]:
    end = next((at for at, token in enumerate(ids) if token in ends), None)
    # Some models' reasoning tags are special tokens.
    output = tokenizer.decode(ids[:end], skip_special_tokens=False, clean_up_tokenization_spaces=False)
    return {"output": output, "finish_reason": "length" if end is None else "stop"}
