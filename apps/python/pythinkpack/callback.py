"""Watches a training for think collapse."""

import json
import re
import sys
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from accelerate.utils import broadcast_object_list
from transformers import TrainerCallback

from .calls import AUDITED_ROWS, run_audit
from .display import is_notebook
from .errors import GateError, OptionError, ThinkpackError
from .generating import Rows, answer_tasks, is_sharded
from .handover import Records
from .history import History, Reading, warn
from .last_good import LastGood
from .options import GraderFunction
from .probing import Probe, Prober
from .schedule import Schedule
from .tasks import TEMPLATE_OPTIONS, Tasks, read_tasks


class CollapseCallback(TrainerCallback):  # type: ignore[misc, unused-ignore]
    """Generates on a few prompts before the training and at each evaluation, and measures the reasoning.

    It first audits the labels of some batches, and warns unless they are safe. Between evaluations it probes the
    model as `check` does, logs `probe_goes_on`, `probe_closes` and `probe_drift`, and generates if they raise an alarm.
    It logs `eval_vr` and the other rates, and keeps `outputs.jsonl` and `report.html` in the folder `thinkpack` of
    the trainer's output. With `min_vr` or `max_vr_drop`, it stops the training. `stopped` then says why, and
    `last_good` is the folder of the last weights that passed, if any did after the start.

    Args:
        prompts: questions, records in any usual layout, or a file. A record's answer is not shown to the model.
        grader: also log `eval_pass_at_1`, against each record's field `gold`.
        every: also measure after this many steps, for a trainer that does not evaluate.
        generation: further arguments of `model.generate`, such as `{"do_sample": False}`.
        steer_options: flags of `thinkpack steer`, which renders the prompts, such as `{"field": "problem"}`.
        name: for one of several callbacks. With "maths", it logs `eval_maths_vr` and writes to `thinkpack/maths`.
        save_last_good: False saves no weights, for a model that takes long to write.
        probe_share: the most that probes may add to the training's time. 0 switches them off.
        probe_every: probe after this many steps, whatever that costs.
    """

    def __init__(
        self,
        trainer: Any,
        prompts: Records,
        *,
        grader: str | GraderFunction | None = None,
        gold: str = "answer",
        min_vr: float | None = None,
        max_vr_drop: float | None = None,
        every: int | None = None,
        max_new_tokens: int = 4096,
        batch_size: int = 8,
        generation: Mapping[str, Any] | None = None,
        steer_options: Mapping[str, Any] | None = None,
        name: str | None = None,
        save_last_good: bool = True,
        probe_share: float = 0.05,
        probe_every: int | None = None,
    ) -> None:
        if trainer.processing_class is None:
            raise OptionError("The trainer has no tokenizer. Give it one as processing_class.")
        if not 0 <= probe_share <= 1:
            raise OptionError(f"probe_share={probe_share} is no share. Give one from 0 to 1, such as 0.05.")
        if probe_every is not None and not (isinstance(probe_every, int) and probe_every > 0):
            raise OptionError(f"probe_every={probe_every} is no number of steps. Give 1 or more.")
        self.probing = probe_share, probe_every
        self.audit: Path | None = None
        self.has_own_steps = bool(every) or trainer.args.eval_strategy == "no"
        if not every and self.has_own_steps and (is_sharded(trainer) or not any(self.probing)):
            raise OptionError("The trainer never evaluates. Set its eval_strategy, or give every=STEPS.")
        if name is not None and not re.fullmatch(r"[\w-]+", name):
            raise OptionError(f"The name {name!r} cannot be a folder's. Use letters, digits, _ and -.")
        self.trainer, self.every, self.batch_size, self.name = trainer, every, batch_size, name
        self.tokenizer = getattr(trainer.processing_class, "tokenizer", trainer.processing_class)
        self.generation = {"max_new_tokens": max_new_tokens, **(generation or {})}
        self.folder = Path(trainer.args.output_dir, "thinkpack", name or "")
        steering = dict(steer_options or {})
        self.tags = {name: steering.get(name) for name in ("tag", "close_tag")}
        self.template_options = {name: steering.get(name) for name in TEMPLATE_OPTIONS}
        self.history = History(
            trainer.processing_class,
            options=dict(self.tags, grader=grader, gold=grader and "gold"),
            gate={"min_vr": min_vr, "max_vr_drop": max_vr_drop},
            max_new_tokens=self.generation["max_new_tokens"],
        )
        self.saves_last_good = save_last_good and (min_vr, max_vr_drop) != (None, None)
        # A processor's template may differ from its tokenizer's, and the trainer renders with the processor's.
        self.tasks, self.end_of_turn = read_tasks(
            prompts, trainer.processing_class, gold if grader else None, steering
        )
        self.latest: tuple[int, dict[str, float]] | None = None
        self.is_training = self.has_ended = False
        self.stopped: str | None = None
        self.weights = LastGood(trainer, self.folder)
        self.probed: tuple[int, Probe | None] | None = None
        self.prober: Prober | None = None
        self.next_probe: int | None = None

    @property
    def rows(self) -> Rows:
        """The outputs of every step so far."""
        return self.history.rows

    @property
    def last_good(self) -> Path | None:
        return self.weights.folder

    def on_train_begin(self, args: Any, state: Any, control: Any, **_: Any) -> None:
        self.take_free_name()
        if state.global_step and self.trainer.is_world_process_zero():
            self.history.resume(state.global_step, self.folder, self.tasks)
        self.latest = self.stopped = self.probed = self.audit = self.prober = None
        self.weights = LastGood(self.trainer, self.folder)
        self.is_training, self.has_ended = True, False
        self.audit_labels()
        self.show(state.global_step, self.check(state.global_step, control))
        if self.stopped:
            self.is_training = False
            when = "at the checkpoint that it resumes from" if state.global_step else "before any training"
            raise GateError(f"{self.stopped} That is {when}. Check max_new_tokens and the limit.")
        self.begin_probing(state)
        self.run_first(True)

    def on_step_begin(self, args: Any, state: Any, control: Any, **_: Any) -> None:
        self.step_began = time.perf_counter()

    def on_step_end(self, args: Any, state: Any, control: Any, **_: Any) -> None:
        step = state.global_step
        self.schedule.add_step(time.perf_counter() - self.step_began)
        if self.next_probe is not None and step >= self.next_probe:
            self.probe(step, control)
        if self.has_own_steps and (step == state.max_steps or (self.every and step % self.every == 0)):
            self.show(step, self.check(step, control))

    def on_evaluate(self, args: Any, state: Any, control: Any, **given: Any) -> None:
        self.take_free_name()
        # `metric_for_best_model` and other callbacks read this dictionary.
        given.get("metrics", {}).update(self.check(state.global_step, control))

    def on_train_end(self, args: Any, state: Any, control: Any, **_: Any) -> None:
        # `load_best_model_at_end` has swapped the weights by now, and has kept the number of the step.
        self.is_training, self.has_ended = False, True
        self.weights.settle(True)
        self.run_first(False)
        if self.prober:
            self.prober.close()
        if self.stopped and self.last_good and self.trainer.is_world_process_zero():
            warn(f"The training was stopped. The last weights that passed are in {self.last_good}.")

    def run_first(self, is_first: bool) -> None:
        """Early stopping and a notebook's table need the rates before their turn. Loggers must begin before we log."""
        handler = self.trainer.callback_handler
        # This is a new list, since the handler is going through the old one.
        handler.callbacks = sorted(
            handler.callbacks, key=lambda each: isinstance(each, CollapseCallback) != is_first
        )

    def take_free_name(self) -> None:
        """Two callbacks of one name would write over each other's outputs and rates."""
        ours = [
            each for each in self.trainer.callback_handler.callbacks if isinstance(each, CollapseCallback)
        ]
        if self in ours and any(each.name == self.name for each in ours[: ours.index(self)]):
            self.name = "_".join(filter(None, [self.name, str(ours.index(self) + 1)]))
            self.folder = Path(self.trainer.args.output_dir, "thinkpack", self.name)
            warn(f"Two callbacks have one name, so the later logs eval_{self.name}_vr. Give each a name.")

    def audit_labels(self) -> None:
        try:
            report = run_audit(self.trainer, None, AUDITED_ROWS, self.tags, quiet=True)
            said = f"The labels' verdict is {report['verdict']}. {report['reason']} {report['remedy']}"
        except ThinkpackError as error:
            report, said = {}, f"The labels could not be audited. {error}"
        if not self.trainer.is_world_process_zero():
            return
        if report.get("verdict") != "safe":
            warn(said)
        if report:
            self.folder.mkdir(parents=True, exist_ok=True)
            self.audit = self.folder / "audit.json"
            self.audit.write_text(json.dumps(report), encoding="utf-8")

    def begin_probing(self, state: Any) -> None:
        step, began = state.global_step, time.perf_counter()
        self.schedule = Schedule(*self.probing, state.max_steps)
        self.prober = self.next_probe = None
        if not any(self.probing):
            return
        if is_sharded(self.trainer):
            self.warn_unprobed("Its weights are sharded.")
            return
        # The first step shows how long steps take, and the probes are planned from there.
        self.next_probe = step + 1
        if self.trainer.is_world_process_zero():
            try:
                self.prober = Prober(self.trainer, self.folder, self.template_options)
                self.prober.begin(step, [row for row in self.rows if row["step"] == step])
            except ThinkpackError as error:
                self.warn_unprobed(str(error))
        self.schedule.add_probe(time.perf_counter() - began, has_moved=True)

    def warn_unprobed(self, cause: str) -> None:
        self.prober = None
        if self.trainer.is_world_process_zero():
            warn(f"The model is not probed, so only samples will show a collapse. {cause}")

    def probe(self, step: int, control: Any) -> None:
        began = time.perf_counter()
        probe = self.probe_at(step)
        if probe:
            self.log(self.prefixed("probe", probe.figures), control)
            # Samples decide for themselves whether the weights are good.
            if probe.is_healthy and not probe.needs_samples and self.saves_last_good:
                self.weights.save_probed()
            self.schedule.add_probe(time.perf_counter() - began, probe.has_moved)
        if probe and probe.needs_samples:
            has_saved = self.last_good or self.weights.is_waiting
            self.show(step, self.check(step, control, saves=probe.is_healthy or not has_saved))
        self.next_probe = broadcast_object_list([self.prober and self.schedule.next_after(step)])[0]

    def probe_at(self, step: int) -> Probe | None:
        # One process probes and plans, and all must sample together.
        if not self.probed or self.probed[0] != step:
            self.probed = step, broadcast_object_list([self.take_probe(step)])[0]
        return self.probed[1]

    def take_probe(self, step: int) -> Probe | None:
        if not self.prober:
            return None
        if self.schedule.steps == 1:
            first = self.schedule.next_after(step - 1)
            if first is None:
                self.warn_unprobed(
                    "A probe takes more than probe_share of so short a training. Give probe_every."
                )
            if first != step:
                return None
        try:
            return self.prober.probe(step)
        except ThinkpackError as error:
            self.warn_unprobed(str(error))
            return None

    def show(self, step: int, rates: dict[str, float]) -> None:
        """A notebook's table has columns only for what an evaluation gives."""
        if is_notebook() and self.trainer.is_world_process_zero():
            figures = ", ".join(f"{name} {rate:.2f}" for name, rate in rates.items())
            print(f"Step {step}: {figures}", file=sys.stderr)

    def check(self, step: int, control: Any, saves: bool = True) -> dict[str, float]:
        # Outside a training, the weights may change while the step does not.
        if self.latest and self.latest[0] == step and self.is_training:
            return self.latest[1]
        rows = answer_tasks(
            self.trainer, Tasks(self.tasks, self.end_of_turn), self.batch_size, self.generation
        )
        # One process measures, and all must stop together.
        reading = self.measure(step, rows) if self.trainer.is_world_process_zero() else None
        rates, failure, is_good = broadcast_object_list([reading])[0]
        self.latest = (step, rates)
        self.log(rates, control)
        if failure:
            self.stopped, control.should_training_stop = failure, True
        if failure and self.weights.is_waiting:
            # A probe that passes weights which fail the gate says nothing of those that it passed before.
            probe = self.probe_at(step)
            self.weights.settle(not (probe and probe.is_healthy and not probe.needs_samples))
        if is_good and saves and step > 0 and self.saves_last_good:
            self.weights.save_sampled()
        return dict(rates)

    def prefixed(self, kind: str, figures: Mapping[str, float]) -> dict[str, float]:
        return {"_".join(filter(None, [kind, self.name, name])): value for name, value in figures.items()}

    def log(self, figures: Mapping[str, float], control: Any) -> None:
        # Logging clears the trainer's own wish to log this step. In training mode, it also takes TRL's running means.
        should_log = control.should_log
        was_training, self.trainer.model.training = self.trainer.model.training, False
        try:
            self.trainer.log(dict(figures))
        finally:
            control.should_log, self.trainer.model.training = should_log, was_training

    def measure(self, step: int, outputs: Rows) -> Reading:
        if self.has_ended:
            # These weights may be no step's, so they stay out of the training's report.
            reading = self.history.measure_apart(outputs)
        else:
            probes = self.prober.log if self.prober else None
            reading = self.history.add(step, outputs, self.folder, audit=self.audit, probes=probes)
        return reading._replace(rates=self.prefixed("eval", reading.rates))
