"""Changes a PEFT adapter's weights in memory, and puts them back at the end."""

import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import torch

from .host import Refusal
from .node import Message
from .transformers_engine import TransformersEngine, evaluating

# Divided by the root of the model's width, as LoRA's own first weights are. That is 1.6e-4 at a width of 4,096.
LEARNING_RATE = 0.01
MAX_GRADIENT_NORM = 1.0
IGNORED = -100
LORA_FACTOR = re.compile(r"\.lora_(?:embedding_)?([AB])\.")


class Tuner:
    def __init__(self, engine: TransformersEngine) -> None:
        self.engine, self.model, self.name = engine, engine.model, str(engine.adapter)
        # PEFT keeps an adapter's weights under its name in these. The name alone may be a layer's too, such as "mlp".
        holders = torch.nn.ModuleDict | torch.nn.ParameterDict
        places = tuple(
            f"{path}.{self.name}." for path, each in self.model.named_modules() if isinstance(each, holders)
        )
        named = self.model.named_parameters()
        self.weights = {name: weight for name, weight in named if f"{name}.".startswith(places)}
        if self.model.peft_config[self.name].is_prompt_learning or not self.weights:
            raise Refusal("Only an adapter with weights in the model's layers can be repaired, such as LoRA.")
        self.originals = {name: weight.detach().to("cpu", copy=True) for name, weight in self.weights.items()}
        self.optimizer = torch.optim.AdamW(self.weights.values(), weight_decay=0)
        self.steps = 0

    def step(self, rows: list[Message], rate: float | None = None) -> None:
        """The rows go through one by one, so that memory need hold only the longest."""
        model, weights = self.model, list(self.weights.values())
        width = model.config.get_text_config().hidden_size
        self.optimizer.param_groups[0]["lr"] = LEARNING_RATE / width**0.5 if rate is None else rate
        tokens = sum(label != IGNORED for row in rows for label in row["labels"][1:])
        own_draws = torch.random.fork_rng([model.device] if model.device.type == "cuda" else [])
        with self.engine.adapted(True), evaluating(model), torch.enable_grad(), own_draws:
            # Gradient checkpointing works only in training mode, which also brings dropout.
            model.train()
            self.steps += 1
            torch.default_generator.manual_seed(self.steps)
            for weight in weights:
                weight.requires_grad_(True).grad = None
            for row in rows:
                start = next(at for at, label in enumerate(row["labels"]) if at and label != IGNORED)
                scores = self.engine.log_probabilities(row["input_ids"], start)
                is_trained = scores.new_tensor([label != IGNORED for label in row["labels"][start:]])
                (-(scores * is_trained).sum() / tokens).backward(inputs=weights)
            torch.nn.utils.clip_grad_norm_(weights, MAX_GRADIENT_NORM, error_if_nonfinite=True)
            self.optimizer.step()
            self.optimizer.zero_grad()

    def scale(self, share: float) -> None:
        factors = {name: LORA_FACTOR.search(name) for name in self.weights}
        other = next((name for name, factor in factors.items() if not factor), None)
        if other:
            raise Refusal(f"Only plain LoRA can be scaled, and this adapter also has {other}. Retrain it.")
        self.set_weights({name: share for name, factor in factors.items() if factor and factor[1] == "B"})

    def set_weights(self, shares: dict[str, float]) -> None:
        with torch.no_grad():
            for name, weight in self.weights.items():
                weight.copy_(self.originals[name] * shares.get(name, 1))

    def save(self, folder: str) -> None:
        """The folder appears whole or not at all."""
        target = Path(folder).absolute()
        target.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".thinkpack-", dir=target.parent) as scratch:
            saved = Path(scratch, "adapter")
            self.model.save_pretrained(str(saved), selected_adapters=[self.name])
            if target.is_dir():
                target.rmdir()
            # PEFT puts every adapter but the default one into a folder of its name.
            shutil.move(saved if self.name == "default" else saved / self.name, target)

    def close(self) -> None:
        self.set_weights({})
