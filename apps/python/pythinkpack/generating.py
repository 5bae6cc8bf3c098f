"""Asks the model that is being trained, and leaves the training as it found it."""

from collections.abc import Mapping, Sequence
from typing import Any

import torch

from .transformers_engine import evaluating


def generate(
    model: Any, tokenizer: Any, prompts: Sequence[str], batch_size: int, settings: Mapping[str, Any]
) -> list[dict[str, str]]:
    """Each templated prompt's `output` and `finish_reason`."""
    stated = settings.get("eos_token_id", model.generation_config.eos_token_id)
    ends = {tokenizer.eos_token_id, *(stated if isinstance(stated, list) else [stated])} - {None}
    pad = min(ends) if tokenizer.pad_token_id is None else tokenizer.pad_token_id
    settings = {"use_cache": True, "pad_token_id": pad, **settings, "eos_token_id": sorted(ends)}
    encoded = tokenizer(list(prompts), add_special_tokens=False)["input_ids"]
    outputs = []

    # Sampling would otherwise change the dropout and the order of rows in the steps that follow.
    own_draws = torch.random.fork_rng([model.device] if model.device.type == "cuda" else [])
    with evaluating(model), torch.no_grad(), own_draws:
        for start in range(0, len(encoded), batch_size):
            batch = encoded[start : start + batch_size]
            width = max(map(len, batch))
            inputs = {
                "input_ids": [[pad] * (width - len(ids)) + ids for ids in batch],
                "attention_mask": [[0] * (width - len(ids)) + [1] * len(ids) for ids in batch],
            }
            tensors = {name: torch.tensor(rows, device=model.device) for name, rows in inputs.items()}
            outputs += model.generate(**tensors, **settings)[:, width:].tolist()
    return [decode(ids, tokenizer, ends) for ids in outputs]


def decode(ids: list[int], tokenizer: Any, ends: set[int]) -> dict[str, str]:
    end = next((at for at, token in enumerate(ids) if token in ends), None)
    # Some models' reasoning tags are special tokens.
    output = tokenizer.decode(ids[:end], skip_special_tokens=False, clean_up_tokenization_spaces=False)
    return {"output": output, "finish_reason": "length" if end is None else "stop"}
