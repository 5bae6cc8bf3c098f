"""The keywords of each function. `npm run snapshots` writes this file from the commands' flags."""

# fmt: off
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypedDict

Text = str | os.PathLike[str]
# It takes an answer's text and the gold value, and says whether the answer is right.
GraderFunction = Callable[[str, Any], object]


class _Shared0(TypedDict, total=False):
    rationale_rate: float | None
    tries: int | None
    hint: bool | None
    reject_early_answers: bool | None
    rejected_traces: Text | None


class _Shared1(TypedDict, total=False):
    grader: Literal["exact", "number", "math", "choice", "regex"] | GraderFunction | None
    pattern: Text | None


class _Shared2(TypedDict, total=False):
    concurrency: int | None
    context_size: int | None
    cache: Text | Literal[False] | None
    cache_scope: Text | None
    cache_only: bool | None
    max_tokens: int | None
    temperature: float | None
    top_p: float | None
    top_k: int | None
    seed: int | None
    extra: Text | Mapping[str, Any] | None


class _Shared3(TypedDict, total=False):
    base_url: Text | None
    server: Literal["vllm", "sglang", "llama.cpp", "ollama", "openai"] | None
    api_key_env: Text | None
    requests_per_minute: int | None
    tokens_per_minute: int | None
    retries: int | None
    max_failures: int | None
    timeout: float | None


class _Shared4(TypedDict, total=False):
    revision: Text | None
    chat_template: Text | None
    tag: Text | None
    close_tag: Text | None


class _Shared5(TypedDict, total=False):
    var: Mapping[str, Any] | None


class _Shared6(TypedDict, total=False):
    turns: Literal["all", "last"] | None
    instruction_field: Text | None
    response_field: Text | None
    messages_field: Text | None


class _Shared7(TypedDict, total=False):
    history: Literal["template", "keep", "drop"] | None


class _Shared8(TypedDict, total=False):
    prefixed: bool | None
    reasoning_field: Text | None


class _Shared9(TypedDict, total=False):
    max_length: int | None
    special_tokens: Literal["text", "keep"] | None
    weight_field: Text | None


class _Shared10(TypedDict, total=False):
    output: Text | None


class _Shared11(TypedDict, total=False):
    keep_field: Text | Sequence[Text] | None
    summary: Text | None


class _Shared12(TypedDict, total=False):
    show: int | None


class _Shared13(TypedDict, total=False):
    input_format: Literal["jsonl", "json", "csv", "tsv", "parquet", "arrow", "xlsx", "eval"] | None
    encoding: Text | None
    delimiter: Text | None
    shard: Text | None
    skip_bad: bool | None
    rejected: Text | None


class _Shared14(TypedDict, total=False):
    input_field: Text | None
    system_field: Text | None
    tools_field: Text | None


class _Shared15(TypedDict, total=False):
    ignore_field: Text | Sequence[Text] | None


class _Shared16(TypedDict, total=False):
    adapter: Text | None


class _Shared17(TypedDict, total=False):
    field: Text | None


class _Shared18(TypedDict, total=False):
    prefix: Text | None


class _Shared19(TypedDict, total=False):
    thinking: bool | None


class _Shared20(TypedDict, total=False):
    samples: int | None
    stop: Text | Sequence[Text] | None
    budget: int | None
    max_rounds: int | None
    wrap_up: Text | None
    min_thinking: int | None
    wait: Text | None


class _Shared21(TypedDict, total=False):
    reasoning_effort: Text | None


class _Shared22(TypedDict, total=False):
    into: Text | None


class PrepareOptions(_Shared0, _Shared1, _Shared2, _Shared3, _Shared4, _Shared5, _Shared6, _Shared7, _Shared8, _Shared9, _Shared10, _Shared11, _Shared12, _Shared13, _Shared14, _Shared15, total=False):
    for_: Literal["trl", "axolotl", "unsloth", "llama-factory", "ms-swift"] | None


class AuditOptions(_Shared4, _Shared5, _Shared13, total=False):
    pass


class CheckOptions(_Shared2, _Shared3, _Shared4, _Shared5, _Shared13, _Shared14, _Shared15, _Shared16, _Shared17, total=False):
    limit: int | None
    outputs: Text | None
    save_baseline: Text | None
    baseline: Text | None
    confirm: bool | None


class RepairOptions(_Shared2, _Shared4, _Shared5, _Shared6, _Shared7, _Shared8, _Shared9, _Shared13, _Shared14, _Shared15, _Shared16, total=False):
    method: Literal["retrain", "scale"] | None
    max_steps: int | None
    learning_rate: float | None


class MaskOptions(_Shared4, _Shared5, _Shared6, _Shared7, _Shared8, _Shared9, _Shared10, _Shared11, _Shared12, _Shared13, _Shared14, _Shared15, total=False):
    masked: str | int | Sequence[str | int] | None
    train_reasoning: bool | None
    train_close_tag: bool | None
    overflow: Literal["truncate", "drop", "error"] | None
    ignore_index: int | None
    trace: Text | None
    threads: int | None


class StatsOptions(_Shared1, _Shared4, _Shared8, _Shared13, _Shared15, _Shared17, total=False):
    blocks: Literal["leading", "anywhere"] | None
    gold: Text | None
    gold_file: Text | None
    gold_task: Text | None
    verdict: Text | None
    correct: Text | float | None
    k: str | int | Sequence[str | int] | None
    by: Text | None
    task: Text | None
    min_vr: float | None
    max_vr_drop: float | None
    html: Text | None
    audit: Text | None
    probes: Text | None
    save_state: Text | None
    merge: bool | None


class InspectOptions(_Shared4, _Shared5, total=False):
    pass


class SteerOptions(_Shared4, _Shared5, _Shared7, _Shared10, _Shared13, _Shared14, _Shared15, _Shared17, _Shared18, _Shared19, total=False):
    close: bool | None
    response_prefix: Text | None
    auto: bool | None


class GenerateOptions(_Shared2, _Shared3, _Shared4, _Shared5, _Shared7, _Shared10, _Shared13, _Shared14, _Shared15, _Shared16, _Shared17, _Shared18, _Shared19, _Shared20, _Shared21, _Shared22, total=False):
    pass


class HybridOptions(_Shared2, _Shared3, _Shared4, _Shared5, _Shared7, _Shared10, _Shared13, _Shared14, _Shared15, _Shared16, _Shared17, _Shared18, _Shared20, _Shared22, total=False):
    adapter_url: Text | None
    adapter_api_key_env: Text | None
    answer_max_tokens: int | None
    answer_temperature: float | None
    on_truncated: Literal["answer", "skip", "fail"] | None
    on_empty: Literal["answer", "skip", "fail"] | None


class DistillOptions(_Shared0, _Shared1, _Shared2, _Shared3, _Shared4, _Shared5, _Shared6, _Shared7, _Shared10, _Shared12, _Shared13, _Shared14, _Shared15, _Shared21, _Shared22, total=False):
    layout: Literal["records", "chat", "two-task"] | None
    dry_run: bool | None
    write_batch: Text | None
    read_batch: Text | Sequence[Text] | None
    votes: int | None
    min_agreement: float | None
    label_prompt: Text | Sequence[Text] | None
    mode: Literal["explain", "solve", "self"] | None
    method: Literal["direct", "least-to-most", "tree", "adaptive"] | None
    prompt: Text | Sequence[Text] | None
    revise: bool | None
    revise_prompt: Text | None
    examples: Text | None
    example_count: int | None
    example_select: Literal["fixed", "similar", "diverse"] | None
    example_tokens: int | None
    input_price: float | None
    output_price: float | None
    max_cost: float | None
    model: Any | None
    depth: int | None
    width: int | None
    branches: int | None
    method_prompt: Text | Sequence[Text] | None
