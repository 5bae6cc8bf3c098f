"""Trains the toy under the callback's defaults, and prints where the time went: callback_share.py DEMO OUT STEPS."""

import json
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

from peft import LoraConfig
from pythinkpack import CollapseCallback, prepare
from trl import SFTConfig, SFTTrainer

PROMPTS = 16
PARTS = ("audit_labels", "begin_probing", "probe", "check")


def main(demo: Path, out: str, steps: int) -> None:
    toy = str(demo / "toy")
    config = SFTConfig(
        out, max_steps=steps, per_device_train_batch_size=32, use_cpu=True, bf16=False, save_strategy="no"
    )
    rows = prepare(demo / "toy-train.jsonl", toy, cache=False).rows
    adapter = LoraConfig(task_type="CAUSAL_LM", target_modules="all-linear")
    trainer = SFTTrainer(toy, config, train_dataset=rows, peft_config=adapter)
    prompts = list(map(json.loads, (demo / "toy-test.jsonl").read_text("utf-8").splitlines()))[:PROMPTS]
    callback = CollapseCallback(trainer, prompts, min_vr=0.8, max_new_tokens=80)
    seconds: dict[str, float] = defaultdict(float)
    calls: Counter[str] = Counter()

    def timed(name: str, work: Callable[..., Any]) -> Callable[..., Any]:
        def run(*arguments: Any, **options: Any) -> Any:
            began = time.perf_counter()
            result = work(*arguments, **options)
            seconds[name] += time.perf_counter() - began
            calls[name] += 1
            return result

        return run

    for name in PARTS:
        setattr(callback, name, timed(name, getattr(callback, name)))
    trainer.add_callback(callback)
    timed("all", trainer.train)()
    probed = [entry["step"] for entry in trainer.state.log_history if "probe_drift" in entry]
    Path(out, "times.json").write_text(json.dumps({"seconds": seconds, "calls": calls, "probed": probed}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], int(sys.argv[3]))
