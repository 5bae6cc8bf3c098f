"""Measures the outputs that a training's model gives, step by step, against its first."""

import json
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from .errors import GateError, ThinkpackError, ThinkpackWarning
from .functions import stats
from .generating import Rows
from .handover import Records, records_file

LOGGED = ("vr", "er", "tr", "mr", "pass_at_1")
# Past this share of outputs that are cut off before any training, the rates say more of the limit than of the model.
MANY_CUT_OFF = 0.2


class Reading(NamedTuple):
    rates: dict[str, float]
    failure: str | None = None
    """Why the training must stop, if it must."""
    is_good: bool = False


def warn(text: str) -> None:
    warnings.warn(text, ThinkpackWarning, stacklevel=2)


class History:
    """It keeps `outputs.jsonl` and `report.html`. `options` and `gate` are keywords of `stats`."""

    def __init__(
        self, tokenizer: Any, options: Mapping[str, Any], gate: Mapping[str, Any], max_new_tokens: int
    ) -> None:
        self.tokenizer, self.options, self.gate = tokenizer, options, gate
        self.max_new_tokens = max_new_tokens
        self.rows: Rows = []

    def resume(self, step: int, folder: Path, tasks: Rows) -> None:
        """A resumed training is still compared with the model that it started from."""
        saved = folder / "outputs.jsonl"
        if not saved.exists():
            warn(
                f"There is no {saved}, so the model is compared with step {step}, and an earlier fall will not show. "
                "Copy the folder thinkpack from the first run's output_dir."
            )
            return
        # The first run may have had no grader, and then saved no gold values.
        by_prompt = {task["prompt"]: task for task in tasks}
        rows = map(json.loads, saved.read_text(encoding="utf-8").splitlines())
        self.rows = [{**by_prompt.get(row["prompt"], {}), **row} for row in rows if row["step"] < step]

    def add(self, step: int, outputs: Rows, folder: Path, **shown: Path | None) -> Reading:
        """`shown` names further files for the report."""
        earlier = [row for row in self.rows if row["step"] < step]
        self.rows = earlier + [{"step": step, **row} for row in outputs]
        folder.mkdir(parents=True, exist_ok=True)
        source, report = records_file(self.rows, folder / "outputs.jsonl"), folder / "report.html"
        # The first measurement has no baseline to drop from.
        gate = dict(self.gate, by="step", **({} if earlier else {"max_vr_drop": None}))
        reading, has_collapsed, problem = self.measure(source, dict(gate, html=report, **shown))
        ends = [row for row in self.rows if row["step"] in (self.rows[0]["step"], step)]
        # A resumed training may have recovered from a step that failed.
        if reading.failure and len(ends) < len(self.rows):
            reading, has_collapsed, problem = self.measure(ends, gate)
        if problem:
            warn(f"{problem} See {report}.")
        doubt = None if earlier else self.doubt_baseline(outputs, reading.rates.get("vr", 0))
        if doubt:
            warn(doubt)
        elif has_collapsed and not reading.failure:
            warn(f"Reasoning has collapsed by step {step}. See {report}.")
        return reading

    def measure_apart(self, outputs: Rows) -> Reading:
        """Keeps nothing, and applies no gate."""
        reading, _, problem = self.measure(outputs, {})
        if problem:
            warn(problem)
        return Reading(reading.rates)

    def measure(self, source: Records, options: Mapping[str, Any]) -> tuple[Reading, bool, str | None]:
        """Gives the reading of the last step, whether that step has collapsed, and any error's text."""
        failure = problem = None
        try:
            result = stats(source, self.tokenizer, field="output", task="task", **self.options, **options)
        except ThinkpackError as error:
            if error.result is None:
                raise
            # Outputs that allow no verdict, such as blank ones, are no reason to lose the training.
            result, problem = error.result, str(error)
            failure = problem if isinstance(error, GateError) else None
        latest = result.get("runs", [result])[-1]
        has_collapsed = latest.get("collapse") == "collapsed"
        rates = {name: latest[name] for name in LOGGED if name in latest}
        return Reading(rates, failure, not (problem or has_collapsed)), has_collapsed, problem

    def doubt_baseline(self, outputs: Rows, vr: float) -> str | None:
        cut_off = sum(row["finish_reason"] == "length" for row in outputs)
        drop = self.gate["max_vr_drop"]
        said = []
        if cut_off > MANY_CUT_OFF * len(outputs):
            said.append(
                f"max_new_tokens={self.max_new_tokens} is too small: {cut_off} of {len(outputs)} "
                "outputs reach it before any training, which looks like collapse. Raise it."
            )
        if drop is not None and vr <= drop:
            said.append(f"Valid reasoning starts at {vr:.0%}, so max_vr_drop={drop} can never stop this run.")
        return " ".join(said) or None
