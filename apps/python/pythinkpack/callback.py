"""Watches a training for think collapse."""

import json
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from accelerate.utils import broadcast_object_list
from transformers import TrainerCallback

from .command import run
from .errors import GateError, OptionError, ThinkpackError, ThinkpackWarning
from .functions import run_audit, stats
from .generating import generate
from .handover import Records, records_file, scratch_folder, tokenizer_source

LOGGED = ("vr", "er", "tr", "mr", "pass_at_1")
# Enough to show what a pipeline does to its labels, and too few to hold up the training.
AUDITED_ROWS = 256
PROMPT_FIELD = "thinkpack_prompt"


class CollapseCallback(TrainerCallback):  # type: ignore[misc, unused-ignore]
    """Generates on a few prompts before the training and at each evaluation, and measures the reasoning.

    It first audits the labels of some batches, and warns unless they are safe.
    It logs `eval_vr` and the other rates, and keeps `outputs.jsonl` and `report.html` in the folder `thinkpack` of
    the trainer's output. With `min_vr` or `max_vr_drop`, it stops the training, and `stopped` says why.

    Args:
        prompts: questions, records in any usual layout, or a file. A record's answer is not shown to the model.
        grader: also log `eval_pass_at_1`, against each record's field `gold`.
        every: also measure after this many steps, for a trainer that does not evaluate.
        generation: further arguments of `model.generate`, such as `{"do_sample": False}`.
        steer_options: flags of `thinkpack steer`, which renders the prompts, such as `{"field": "problem"}`.
    """

    def __init__(
        self,
        trainer: Any,
        prompts: Records,
        *,
        grader: str | None = None,
        gold: str = "answer",
        min_vr: float | None = None,
        max_vr_drop: float | None = None,
        every: int | None = None,
        max_new_tokens: int = 4096,
        batch_size: int = 8,
        generation: Mapping[str, Any] | None = None,
        steer_options: Mapping[str, Any] | None = None,
    ) -> None:
        if trainer.processing_class is None:
            raise OptionError("The trainer has no tokenizer. Give it one as processing_class.")
        if not every and trainer.args.eval_strategy == "no":
            raise OptionError("The trainer never evaluates. Set its eval_strategy, or give every=STEPS.")
        self.trainer, self.every, self.batch_size = trainer, every, batch_size
        self.tokenizer = getattr(trainer.processing_class, "tokenizer", trainer.processing_class)
        self.generation = {"max_new_tokens": max_new_tokens, **(generation or {})}
        self.folder = Path(trainer.args.output_dir, "thinkpack")
        steering = dict(steer_options or {})
        self.tags = {name: steering.get(name) for name in ("tag", "close_tag")}
        self.options = dict(self.tags)
        self.options.update(grader=grader, gold=grader and "gold", min_vr=min_vr, max_vr_drop=max_vr_drop)
        self.tasks = read_tasks(prompts, self.tokenizer, gold if grader else None, steering)
        self.rows: list[dict[str, Any]] = []
        self.latest: tuple[int, dict[str, float]] | None = None
        self.stopped: str | None = None

    def on_train_begin(self, args: Any, state: Any, control: Any, **_: Any) -> None:
        saved = self.folder / "outputs.jsonl"
        # A resumed training is still compared with the model that it started from.
        if state.global_step and saved.exists():
            rows = map(json.loads, saved.read_text(encoding="utf-8").splitlines())
            self.rows = [row for row in rows if row["step"] < state.global_step]
        self.latest = self.stopped = None
        self.audit_labels()
        self.check(state.global_step, control)
        if self.stopped:
            raise GateError(
                f"{self.stopped} That is before any training. Check max_new_tokens and the limit."
            )

    def on_step_end(self, args: Any, state: Any, control: Any, **_: Any) -> None:
        if self.every and (state.global_step % self.every == 0 or state.global_step == state.max_steps):
            self.check(state.global_step, control)

    def on_evaluate(self, args: Any, state: Any, control: Any, **given: Any) -> None:
        # `metric_for_best_model` and other callbacks read this dictionary.
        given.get("metrics", {}).update(self.check(state.global_step, control))

    def audit_labels(self) -> None:
        try:
            report = run_audit(self.trainer, self.tokenizer, AUDITED_ROWS, self.tags, quiet=True)
            said = f"The labels' verdict is {report['verdict']}. {report['reason']} {report['remedy']}"
        except ThinkpackError as error:
            report, said = {}, f"The labels could not be audited. {error}"
        if report.get("verdict") != "safe" and self.trainer.is_world_process_zero():
            warnings.warn(said, ThinkpackWarning, stacklevel=1)

    def check(self, step: int, control: Any) -> dict[str, float]:
        if self.latest and self.latest[0] == step:
            return self.latest[1]
        model = self.trainer.accelerator.unwrap_model(self.trainer.model)
        prompts = [task["prompt"] for task in self.tasks]
        # Every process generates, since a sharded model needs them all. One measures, and all must stop together.
        outputs = generate(model, self.tokenizer, prompts, self.batch_size, self.generation)
        verdict = self.measure(step, outputs) if self.trainer.is_world_process_zero() else None
        rates, failure = broadcast_object_list([verdict])[0]
        self.latest = (step, rates)

        # Logging clears the trainer's own wish to log this step.
        should_log = control.should_log
        self.trainer.log(dict(rates))
        control.should_log = should_log
        if failure:
            self.stopped, control.should_training_stop = failure, True
        return dict(rates)

    def measure(self, step: int, outputs: list[dict[str, str]]) -> tuple[dict[str, float], str | None]:
        """The rates at this step, and why the training must stop, if it must."""
        self.rows = [row for row in self.rows if row["step"] < step]
        self.rows += [
            {"step": step, **task, **output} for task, output in zip(self.tasks, outputs, strict=True)
        ]
        self.folder.mkdir(parents=True, exist_ok=True)
        saved = records_file(self.rows, self.folder / "outputs.jsonl")
        report = self.folder / "report.html"
        # The first measurement has no baseline to drop from.
        options = self.options if len(self.rows) > len(outputs) else {**self.options, "max_vr_drop": None}
        failure = None
        try:
            result = stats(
                saved, self.tokenizer, field="output", by="step", task="task", html=report, **options
            )
        except ThinkpackError as error:
            if error.result is None:
                raise
            # Outputs that allow no verdict, such as blank ones, are no reason to lose the training.
            result, failure = error.result, str(error) if isinstance(error, GateError) else None
            warnings.warn(f"{error} See {report}.", ThinkpackWarning, stacklevel=1)
        latest = result.get("runs", [result])[-1]
        if latest.get("collapse") == "collapsed" and not failure:
            warnings.warn(
                f"Reasoning has collapsed by step {step}. See {report}.", ThinkpackWarning, stacklevel=1
            )
        return {f"eval_{name}": latest[name] for name in LOGGED if name in latest}, failure


def read_tasks(
    prompts: Records, tokenizer: Any, gold: str | None, options: Mapping[str, Any]
) -> list[dict[str, Any]]:
    """Each prompt as the model's template renders it, with the block left to the model."""
    with scratch_folder() as scratch:
        source = records_file(prompts, scratch / "prompts.jsonl", "question")
        flags = dict(tokenizer=tokenizer_source(tokenizer, scratch), auto=True, into=PROMPT_FIELD, **options)
        steered = run("steer", source, flags, scratch, quiet=True)
        # Not `splitlines`, which also splits at characters that JSON may hold.
        records = [json.loads(line) for line in steered.split("\n") if line]
    tasks = [{"task": at, "prompt": record[PROMPT_FIELD]} for at, record in enumerate(records)]
    for task, record in zip(tasks, records, strict=True) if gold else ():
        if record.get(gold) is None:
            raise OptionError(f'Prompt {task["task"]} has no field "{gold}" to grade by. Name it with gold.')
        task["gold"] = record[gold]
    return tasks
