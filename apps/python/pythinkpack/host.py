"""Answers the command's calls for a model. The command batches, decodes and stops, and Python sees only token ids.

The two sides take turns. `load` is answered with the model's facts. `generate` is answered with each step's `tokens`,
to which the command replies which rows have `finished`, and at last with how the batch ended. `score` is answered with
log probabilities, and `tune` changes the adapter.
"""

import gc
import math
import sys
from collections.abc import Callable
from typing import Any, Protocol

from .errors import ThinkpackError, ThinkpackWarning
from .node import Message

# Takes each row's new tokens, and gives whether each row has finished.
OnTokens = Callable[[list[list[int]]], list[bool]]

# How PyTorch's allocators word it, where they raise a plain RuntimeError.
OUT_OF_MEMORY = ("out of memory", "can't allocate memory", "not enough memory")
LEAST_SCORE = -1e4


class Engine(Protocol):
    def describe(self) -> Message: ...

    def generate(self, batch: Message, on_tokens: OnTokens) -> None: ...

    def score(self, ids: list[int], start: int, adapter: bool | None) -> list[float]: ...


class Refusal(Exception):
    """An option that the model cannot honour. The message is for the user."""


class Host:
    def __init__(self, exchange: Callable[[Message], Message], model: Any = None) -> None:
        """Without `model`, it loads the one that the command names."""
        self.exchange, self.model = exchange, model
        self.engine: Engine | None = None
        self.tuner: Any = None
        self.failure: Exception | None = None

    def close(self) -> None:
        if self.tuner:
            self.tuner.close()
        self.tuner = None
        is_ours = self.engine is not None and self.model is None
        self.engine = None
        # The training that comes next needs the memory.
        if is_ours:
            free_memory()

    def answer(self, message: Message) -> Message:
        try:
            ((kind, fields),) = message.items()
            return dict(getattr(self, kind)(**fields))
        except (ThinkpackError, ThinkpackWarning):
            # These come from the exchange, and not from the model.
            raise
        except Refusal as refusal:
            return {"error": {"code": "INVALID_OPTION", "message": str(refusal)}}
        except Exception as error:  # noqa: BLE001
            self.failure = error
            names = [name for key, name in message.get("load", {}).items() if key != "revision"]
            what = f"Cannot load {' with '.join(names)}" if names else "The model failed"
            remedy = ""
            if isinstance(error, ModuleNotFoundError):
                remedy = " Install what runs it: pip install torch transformers accelerate peft"
            said = f"{what}: {type(error).__name__}: {str(error).rstrip('.')}.{remedy}"
            return {"error": {"code": "PROVIDER_FAILED", "message": said}}

    def load(self, model: str, adapter: str | None = None, revision: str | None = None) -> Message:
        self.close()
        if hasattr(self.model, "llm_engine"):
            from .vllm_engine import VllmEngine

            self.engine = VllmEngine(self.model, adapter)
        else:
            from .transformers_engine import TransformersEngine, load_engine

            is_given = self.model is not None
            self.engine = (
                TransformersEngine(self.model, adapter) if is_given else load_engine(model, adapter, revision)
            )
        return self.engine.describe()

    def score(self, ids: list[int], start: int, adapter: bool | None) -> Message:
        assert self.engine
        scores = self.engine.score(ids, start, adapter)
        if any(map(math.isnan, scores)):
            raise ValueError("its logits are not numbers, as when float16 overflows")
        # JSON has no infinity.
        return {"scores": [max(score, LEAST_SCORE) for score in scores]}

    def tune(self, action: str, **fields: Any) -> Message:
        from .transformers_engine import TransformersEngine
        from .tuner import Tuner

        if not isinstance(self.engine, TransformersEngine):
            raise Refusal("vLLM cannot train. Give the model's folder or Hub id, or a PEFT model.")
        self.tuner = self.tuner or Tuner(self.engine)
        # A model that is loaded here is ours to set up, and a long thought's activations would fill a GPU.
        if self.model is None and action == "step" and self.engine.model.device.type != "cpu":
            self.engine.model.gradient_checkpointing_enable({"use_reentrant": False})
        getattr(self.tuner, action)(**fields)
        return {}

    def generate(self, **batch: Any) -> Message:
        assert self.engine
        try:
            self.engine.generate(batch, lambda tokens: list(self.exchange({"tokens": tokens})["finished"]))
            return {}
        except (MemoryError, RuntimeError) as error:
            is_named = isinstance(error, MemoryError) or "OutOfMemory" in type(error).__name__
            if not (is_named or any(words in str(error).lower() for words in OUT_OF_MEMORY)):
                raise
        # Only now has the error let go of the batch's tensors.
        free_memory()
        return {"outOfMemory": True}


def free_memory() -> None:
    gc.collect()
    torch = sys.modules.get("torch")
    if torch and torch.cuda.is_initialized():
        torch.cuda.empty_cache()
