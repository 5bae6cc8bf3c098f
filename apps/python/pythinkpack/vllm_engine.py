"""Continues token ids with a `vllm.LLM`."""

from typing import Any
from uuid import uuid4

from vllm.lora.request import LoRARequest
from vllm.sampling_params import RequestOutputKind, SamplingParams

from .host import OnTokens, Refusal
from .node import Message
from .weights import adapter_folder

# vLLM schedules what it is given by itself, so this only has to keep it busy.
BATCH_SIZE = 256
# The command's names for the settings that it shows. The others go as extra fields.
NAMES = {"temperature": "temperature", "top_p": "topP", "top_k": "topK"}


class VllmEngine:
    def __init__(self, llm: Any, adapter: str | None) -> None:
        """`adapter` is a PEFT adapter's folder or Hub id."""
        self.llm, self.engine = llm, llm.llm_engine
        self.lora = None
        if adapter is None:
            return
        if self.engine.vllm_config.lora_config is None:
            raise Refusal("This vllm.LLM takes no adapter. Create it with enable_lora=True.")
        adapter_folder(adapter)
        # vLLM keeps an adapter under its name and number, and would answer with old weights if those came again.
        unique = uuid4()
        self.lora = LoRARequest(unique.hex, 1 + unique.int % 2**30, adapter)

    def describe(self) -> Message:
        config = self.engine.vllm_config.model_config
        own = {"temperature": 1, **config.get_diff_sampling_param()}
        own.pop("max_tokens", None)
        ends = config.try_get_generation_config().get("eos_token_id", [])
        return {
            "files": None,
            "adapterFiles": [],
            "contextSize": config.max_model_len,
            "vocabularySize": config.get_vocab_size(),
            "endTokens": ends if isinstance(ends, list) else [ends],
            "sampling": {
                **{NAMES[name]: value for name, value in own.items() if name in NAMES},
                "extra": {name: value for name, value in own.items() if name not in NAMES},
            },
            "batchSize": BATCH_SIZE,
            "device": "vLLM",
            "engine": f"vllm {config.dtype}",
        }

    def score(self, ids: list[int], start: int, adapter: bool | None) -> list[float]:
        prompt = {"prompt_token_ids": ids}
        params = SamplingParams(max_tokens=1, prompt_logprobs=0, detokenize=False)
        (output,) = self.llm.generate(
            [prompt], params, lora_request=self.lora if adapter else None, use_tqdm=False
        )
        return [output.prompt_logprobs[at][ids[at]].logprob for at in range(start, len(ids))]

    def generate(self, batch: Message, on_tokens: OnTokens) -> None:
        """Steps the engine by hand. `LLM.generate` would show no progress, and after Ctrl-C leave its requests behind."""
        given, run = batch["sampling"], uuid4().hex
        settings = {name: given[ours] for name, ours in NAMES.items() if ours in given}
        settings.update(max_tokens=batch["steps"], detokenize=False, output_kind=RequestOutputKind.DELTA)
        lora = self.lora if batch["adapter"] else None
        rows = {f"{run}-{at}": row for at, row in enumerate(batch["rows"])}
        unfinished = set(rows)
        try:
            for name, row in rows.items():
                params = SamplingParams(seed=row["seed"], **settings, **given.get("extra", {}))
                prompt = {"type": "token", "prompt_token_ids": row["ids"]}
                self.engine.add_request(name, prompt, params, lora_request=lora)
            while unfinished:
                outputs = {output.request_id: output for output in self.engine.step()}
                tokens = [
                    list(outputs[name].outputs[0].token_ids) if name in outputs else [] for name in rows
                ]
                unfinished -= {name for name, output in outputs.items() if output.finished}
                stopped = unfinished & {
                    name for name, ends in zip(rows, on_tokens(tokens), strict=True) if ends
                }
                if stopped:
                    self.engine.abort_request(list(stopped))
                    unfinished -= stopped
        finally:
            if unfinished:
                self.engine.abort_request(list(unfinished))
