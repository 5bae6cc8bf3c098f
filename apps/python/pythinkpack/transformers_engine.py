"""Continues token ids with a transformers or PEFT model."""

import json
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from inspect import signature
from pathlib import Path
from random import Random
from typing import Any

import torch
import transformers

from .host import OnTokens, Refusal
from .node import Message
from .weights import ADAPTER_CONFIG, adapter_folder, files_in, finding, folder_of

BATCH_SIZES = {"cpu": 16, "other": 64}
UNSTATED_CONTEXT = 32768
# What transformers applies where a model that samples states none.
DEFAULT_TOP_K = 50
# Ways to start a LoRA adapter that move a part of the base weights into it.
STARTS_FROM_BASE = ("pissa", "olora", "corda", "lora_ga")

# The filters of sampling, in transformers' order.
WARPERS = {
    "temperature": transformers.TemperatureLogitsWarper,
    "top_k": transformers.TopKLogitsWarper,
    "top_p": transformers.TopPLogitsWarper,
    "min_p": transformers.MinPLogitsWarper,
    "typical_p": transformers.TypicalLogitsWarper,
    "epsilon_cutoff": transformers.EpsilonLogitsWarper,
    "eta_cutoff": transformers.EtaLogitsWarper,
}
# One reply for each row, which only the command ends. `Sampler` has already chosen the token that greedy search takes.
FIXED = {
    **dict.fromkeys([*WARPERS, "max_length", "stop_strings", "max_time"]),
    "do_sample": False,
    "num_beams": 1,
    "num_return_sequences": 1,
    "return_dict_in_generate": False,
    "use_cache": True,
}
# Training sets these on each module. Some libraries' `generate` turns checkpointing off, and leaves it so.
MODES = ("training", "gradient_checkpointing")


@contextmanager
def evaluating(model: Any) -> Iterator[None]:
    """Puts a model in evaluation mode, and afterwards each of its modules back as it was."""
    modes = [
        (each, name, vars(each)[name]) for each in model.modules() for name in MODES if name in vars(each)
    ]
    checkpointing = next((value for _, name, value in modes if name == MODES[1] and value), False)
    was_training = model.training or checkpointing
    try:
        model.eval()
        yield
    finally:
        # Unsloth's `generate` also switches its kernels and its padding, which only this call switches back.
        if was_training and hasattr(model, "for_training"):
            model.for_training(use_gradient_checkpointing=checkpointing)
        for module, name, value in modes:
            setattr(module, name, value)


@contextmanager
def switched(model: Any, adapter: str, is_on: bool) -> Iterator[None]:
    """Has one adapter of a PEFT model on, or all off. PEFT changes which weights train when it switches."""
    trains = [(weight, weight.requires_grad) for weight in model.parameters()]
    active = model.active_adapter
    start = str(getattr(model.peft_config[adapter], "init_lora_weights", ""))
    if not is_on and start.startswith(STARTS_FROM_BASE):
        raise Refusal(
            f"An adapter with init_lora_weights={start!r} takes a part of the base model's weights, so switching it off does not give that model. "
            "Save it as plain LoRA, with PEFT's path_initial_model_for_weight_conversion, and load that."
        )
    is_other = is_on and adapter != active
    try:
        if is_other:
            model.set_adapter(adapter)
        if is_on:
            yield
        else:
            with model.disable_adapter():
                yield
    finally:
        if is_other:
            model.set_adapter(active)
        for weight, requires_grad in trains:
            weight.requires_grad_(requires_grad)


class Sampler:
    """Draws each row's token by its own seed. So the draws do not depend on the batch, and PyTorch's generator is not used."""

    def __init__(self, rows: list[Message], settings: Message) -> None:
        self.rows, self.step = rows, 0
        self.warpers = [
            warper(settings[name] if name == "top_k" else float(settings[name]))
            for name, warper in WARPERS.items()
            if (settings.get(name) or 0) > 0 and not (settings[name] == 1 and name in ("top_p", "typical_p"))
        ]

    def __call__(self, ids: Any, scores: Any) -> Any:
        for warp in self.warpers:
            scores = warp(ids, scores)
        sums = scores.softmax(-1).cumsum(-1)
        if sums[:, -1].isnan().any():
            raise ValueError("its logits are not numbers, as when float16 overflows")
        draws = [[1 - Random(f"{row['seed']} {len(row['ids']) + self.step}").random()] for row in self.rows]
        self.step += 1
        chosen = torch.searchsorted(sums, sums.new_tensor(draws) * sums[:, -1:])
        return torch.full_like(scores, -torch.inf).scatter_(1, chosen, 0)


class TransformersEngine:
    def __init__(self, model: Any, adapter: str | None, files: Message | None = None) -> None:
        """`adapter` is the name of one that the model has."""
        if adapter is not None:
            check_adapter(model, adapter)
        self.model, self.adapter, self.files = model, adapter, files
        ends = model.generation_config.eos_token_id
        self.ends = list(ends) if isinstance(ends, list | tuple) else [] if ends is None else [ends]

    def describe(self) -> Message:
        model, own = self.model, self.model.generation_config
        sampling: Message = {"temperature": 0}
        if own.do_sample:
            stated = {
                "temperature": 1 if own.temperature is None else own.temperature,
                "topP": own.top_p,
                "topK": DEFAULT_TOP_K if own.top_k is None else own.top_k,
            }
            sampling = {name: value for name, value in stated.items() if value is not None}
        config = model.config.get_text_config()
        return {
            **(self.files or {"files": None, "adapterFiles": []}),
            "contextSize": getattr(config, "max_position_embeddings", None) or UNSTATED_CONTEXT,
            "vocabularySize": config.vocab_size,
            "endTokens": self.ends,
            "sampling": sampling,
            "batchSize": BATCH_SIZES.get(model.device.type, BATCH_SIZES["other"]),
            "device": str(model.device),
            "isTuned": self.adapter is None and has_trained_adapter(model),
            "engine": f"transformers {model.dtype}",
        }

    def adapted(self, is_on: bool | None) -> AbstractContextManager[None]:
        return nullcontext() if is_on is None else switched(self.model, str(self.adapter), is_on)

    def score(self, ids: list[int], start: int, adapter: bool | None) -> list[float]:
        with self.adapted(adapter), evaluating(self.model), torch.no_grad():
            return list(self.log_probabilities(ids, start).tolist())

    def log_probabilities(self, ids: list[int], start: int) -> Any:
        """Of the ids from `start` on. Logits for a whole long row would take gigabytes, so only those are made."""
        model, count = self.model, len(ids) - start
        inner = model.get_base_model() if hasattr(model, "get_base_model") else model
        keeps = (
            {"logits_to_keep": count} if "logits_to_keep" in signature(type(inner).forward).parameters else {}
        )
        inputs = torch.tensor([ids[:-1]], device=model.device)
        outputs = model(input_ids=inputs, attention_mask=torch.ones_like(inputs), use_cache=False, **keeps)
        logits = outputs.logits[0, -count:].float()
        targets = torch.tensor(ids[start:], device=logits.device)
        return -torch.nn.functional.cross_entropy(logits, targets, reduction="none")

    def generate(self, batch: Message, on_tokens: OnTokens) -> None:
        with self.adapted(batch["adapter"]):
            self.run(batch, on_tokens)

    def run(self, batch: Message, on_tokens: OnTokens) -> None:
        model, rows, given = self.model, batch["rows"], batch["sampling"]
        extra = given.get("extra", {})
        settings = {name: extra.get(name, getattr(model.generation_config, name, None)) for name in WARPERS}
        settings.update(temperature=given["temperature"], top_k=given.get("topK"), top_p=given.get("topP"))
        fixed = {**FIXED, "max_new_tokens": batch["steps"], "eos_token_id": self.ends or None}
        for name in extra:
            if name in ("temperature", "top_k", "top_p") or (name in fixed and name not in WARPERS):
                raise Refusal(f"The extra field {name} is one that thinkpack sets. Remove it.")

        width = max(len(row["ids"]) for row in rows)
        # A row is padded with its own first token, since a repetition penalty counts the padding too.
        ids = [row["ids"][:1] * (width - len(row["ids"])) + row["ids"] for row in rows]
        mask = [[0] * (width - len(row["ids"])) + [1] * len(row["ids"]) for row in rows]
        samplers = [Sampler(rows, settings)] if settings["temperature"] > 0 else []

        def report(ids: Any, scores: Any, **_: Any) -> Any:
            return torch.tensor(on_tokens(ids[:, -1:].tolist()), device=ids.device)

        with evaluating(model):
            model.generate(
                input_ids=torch.tensor(ids, device=model.device),
                attention_mask=torch.tensor(mask, device=model.device),
                logits_processor=transformers.LogitsProcessorList(samplers),
                stopping_criteria=transformers.StoppingCriteriaList([report]),
                **{"pad_token_id": self.ends[0] if self.ends else 0, **extra, **fixed},
            )


def has_trained_adapter(model: Any) -> bool:
    """A new LoRA adapter changes nothing, since one matrix of each pair starts at zero."""
    layers = (layer for layer in model.modules() if hasattr(layer, "lora_B") and not layer.disable_adapters)
    weights = (weight for layer in layers for weight in layer.lora_B.parameters())
    return any(not weight.is_meta and weight.any() for weight in weights)


def check_adapter(model: Any, adapter: str) -> None:
    if not hasattr(model, "disable_adapter"):
        raise Refusal(
            f"The model has no adapter to switch. Give PeftModel.from_pretrained(model, {adapter!r}), "
            "or name the model's folder or Hub id."
        )
    if adapter not in model.peft_config:
        raise Refusal(f"The model has no adapter {adapter!r}. Use one of {', '.join(model.peft_config)}.")
    if not model.peft_config[adapter].is_prompt_learning:
        status = model.get_model_status()
        if status.merged_adapters or status.enabled is not True or len(status.active_adapters) != 1:
            raise Refusal(
                "The model's adapters are merged, disabled or mixed. Have one of them on, and not merged."
            )


def load_engine(source: str, adapter: str | None, revision: str | None) -> TransformersEngine:
    """Loads a folder or a Hub id onto a GPU if there is one. Most CPUs are far slower in 16 bits than in 32."""
    # The adapter is looked for first, since a model can take minutes to load.
    if adapter is not None:
        adapter_folder(adapter)

    has_gpu = torch.cuda.is_available() or torch.backends.mps.is_available()
    placing = {"dtype": "auto", "device_map": "auto"} if has_gpu else {"dtype": torch.float32}
    with finding(source):
        model = transformers.AutoModelForCausalLM.from_pretrained(source, revision=revision, **placing)

    # transformers also takes an adapter's folder for a model, and then loads the base that it names.
    is_adapted = bool(getattr(model, "peft_config", None))
    folder = folder_of(source, ADAPTER_CONFIG if is_adapted else "config.json", revision)
    files = {"files": files_in(folder) + (base_files(folder) if is_adapted else []), "adapterFiles": []}
    if adapter is None:
        return TransformersEngine(model, None, files)
    if is_adapted:
        raise Refusal(f"{source} is an adapter itself. Name its base model as the model.")

    from peft import PeftModel

    model = PeftModel.from_pretrained(model, adapter)
    files["adapterFiles"] = files_in(adapter_folder(adapter))
    return TransformersEngine(model, model.active_adapter, files)


def base_files(adapter: Path) -> list[str]:
    base = json.loads((adapter / ADAPTER_CONFIG).read_text(encoding="utf-8"))["base_model_name_or_path"]
    return [] if (adapter / "config.json").exists() else files_in(folder_of(base, "config.json"))
