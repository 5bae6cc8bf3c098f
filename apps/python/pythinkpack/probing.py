"""Runs `check` on the model that is being trained, against the outputs that it gave before the first step."""

import json
import warnings
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from .calls import report_from, run_model
from .errors import ThinkpackError, ThinkpackWarning
from .generating import Rows
from .handover import records_file, tokenizer_source

# A model opens and closes its block much alike on every prompt, so a few are enough.
PROMPTS = 4
LOGGED = ("goes_on", "closes", "drift")
# A smaller change in a logged figure is no movement.
MOVEMENT = 0.02
# The chance of failing doubles for several steps before it is large enough to show. Below this, that means nothing.
LEAST_CHANCE = 0.001
# An alarm is raised again only after the reading has fallen by this much more.
FURTHER_FALL = 0.05


class Probe(NamedTuple):
    figures: dict[str, float]
    has_moved: bool
    is_healthy: bool
    needs_samples: bool


class Prober:
    """It keeps `baseline.json` and `probes.jsonl` in `folder`. Only one process has one."""

    def __init__(self, trainer: Any, folder: Path, options: Mapping[str, Any]) -> None:
        self.trainer, self.options = trainer, dict(options)
        self.baseline, self.log = folder / "baseline.json", folder / "probes.jsonl"
        self.temporary = TemporaryDirectory(prefix="thinkpack-")
        self.scratch = Path(self.temporary.name)
        self.tokenizer = tokenizer_source(trainer.processing_class, self.scratch)
        self.rows: Rows = []
        self.figures = {"goes_on": 1.0, "closes": 1.0, "drift": 0.0}
        self.alarm_level = 1.0

    def close(self) -> None:
        self.temporary.cleanup()

    def begin(self, step: int, outputs: Rows) -> None:
        """A resumed training is still compared with the model that it started from."""
        if step and self.baseline.exists() and self.log.exists():
            rows = map(json.loads, self.log.read_text(encoding="utf-8").splitlines())
            self.rows = [row for row in rows if row["step"] < step]
            self.probe(step)
            return
        # One output of each prompt, from all over the list, which may be sorted by kind.
        distinct = list({row["prompt"]: row for row in outputs}.values())
        stride = max(1, len(distinct) // PROMPTS)
        spread = [row for start in range(stride) for row in distinct[start::stride]]
        finished = sorted(spread, key=lambda row: row["finish_reason"] != "stop")
        source = records_file(finished, self.scratch / "outputs.jsonl")
        self.check(run_model, source, outputs="output", limit=PROMPTS, save_baseline=self.baseline)
        if "reading" not in json.loads(self.baseline.read_text(encoding="utf-8")):
            raise ThinkpackError("Its thoughts are not in the template's tags. Name them with steer_options.")
        self.keep({"step": step, "verdict": "healthy", **self.figures})

    def probe(self, step: int) -> Probe:
        report = self.check(report_from, None, baseline=self.baseline, confirm=False)
        before, self.figures = self.figures, {name: report["kept"][name] for name in LOGGED}
        self.keep({"step": step, "verdict": report["verdict"], **self.figures})

        level, level_before = (figures["goes_on"] * figures["closes"] for figures in (self.figures, before))
        # Most fine-tunes change a model's thoughts, so drift alone raises no alarm.
        is_in_doubt = report.get("suspected") not in (None, "other_thoughts")
        needs_samples = is_in_doubt and level < self.alarm_level - FURTHER_FALL
        self.alarm_level = level if needs_samples else max(level, self.alarm_level)
        has_moved = any(abs(self.figures[name] - before[name]) > MOVEMENT for name in LOGGED)
        has_moved |= 1 - level > max(LEAST_CHANCE, 2 * (1 - level_before))
        return Probe(self.figures, has_moved, report["verdict"] in ("healthy", "drifted"), needs_samples)

    def check(self, call: Any, source: str | None, **flags: Any) -> Any:
        accelerator = self.trainer.accelerator
        model = accelerator.unwrap_model(self.trainer.model)
        # The command's warnings, such as that the weights are unchanged, would be repeated at every probe.
        with warnings.catch_warnings(), accelerator.autocast():
            warnings.simplefilter("ignore", ThinkpackWarning)
            return call(
                "check", source, model, self.tokenizer, dict(self.options, **flags), self.scratch, True
            )

    def keep(self, row: dict[str, Any]) -> None:
        self.rows.append(row)
        records_file(self.rows, self.log)
