"""The callback in real TRL runs of a toy model, which is first taught to think. Run these with check.sh."""

import json
import re
import runpy
import sys
import unittest
import warnings
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from unittest.mock import patch

import torch
from datasets import Dataset
from peft import LoraConfig
from pythinkpack import CollapseCallback, GateError, OptionError, ThinkpackWarning, generate, mask, stats
from pythinkpack.probing import Probe, Prober
from samples import ROOT, logged, rows_of, warnings_of
from transformers import (
    AutoModelForCausalLM,
    AutoTokenizer,
    EarlyStoppingCallback,
    Qwen2AudioProcessor,
    TrainerCallback,
    WhisperFeatureExtractor,
)
from trl import SFTConfig, SFTTrainer

SCRIPTS = ROOT / "apps/finetune/python"
PAIRS = [{"question": f"{'?' * (digit % 3)}{digit}", "answer": str(digit)} for digit in range(10)]
WATCH = {"grader": "number", "max_new_tokens": 12}


def rows(records, **options):
    return mask(records, "untaught", tag="think", **options).rows


def trainer_for(model, data, name, steps, **settings):
    settings = {"learning_rate": 1e-3, "save_strategy": "no", "logging_steps": 5, **settings}
    config = SFTConfig(
        name,
        max_steps=steps,
        per_device_train_batch_size=10,
        use_cpu=True,
        bf16=False,
        report_to="none",
        disable_tqdm=True,
        **settings,
    )
    trainer = SFTTrainer(model, config, train_dataset=data, eval_dataset=data)
    trainer.callback_handler.callbacks = trainer.callback_handler.callbacks[:1]
    return trainer


def setUpModule():
    global PLAIN, THOUGHTFUL
    runpy.run_path(str(SCRIPTS / "experiment/create_toy.py"))["main"]("untaught", 1)
    THOUGHTFUL = rows([{**pair, "reasoning": f"so {pair['answer']}"} for pair in PAIRS], train_reasoning=True)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ThinkpackWarning)
        PLAIN = rows(PAIRS, masked="none")
    teacher = trainer_for("untaught", THOUGHTFUL, "base", 80, learning_rate=3e-3)
    teacher.train()
    teacher.save_model()


class Callback(unittest.TestCase):
    def test_stops_a_collapsing_run_and_logs_where_the_trainer_logs(self):
        heard = []

        class Integration(TrainerCallback):
            def on_log(self, args, state, control, logs, **_):
                heard.extend(logs)

        trainer = trainer_for("base", PLAIN, "collapsing", 200, eval_strategy="steps", eval_steps=10)
        trainer.add_callback(Integration())
        callback = CollapseCallback(trainer, PAIRS, min_vr=0.8, probe_share=0, **WATCH)
        trainer.add_callback(callback)
        with self.assertWarnsRegex(ThinkpackWarning, "fails the gate"):
            trainer.train()

        last = trainer.state.global_step
        self.assertLess(last, 200)
        self.assertIn("below min_vr 0.8", callback.stopped)
        vr = logged(trainer, "eval_vr")
        self.assertEqual(list(vr), list(range(0, last + 1, 10)))
        self.assertEqual((vr[0], logged(trainer, "eval_pass_at_1")[0]), (1, 1))
        self.assertLess(vr[last], 0.8)
        self.assertIn("eval_vr", heard)
        self.assertIn("<svg", Path("collapsing/thinkpack/report.html").read_text("utf-8"))
        first = rows_of(Path("collapsing/thinkpack/outputs.jsonl").read_text("utf-8"))[1]
        self.assertEqual(first["prompt"], "<|user|>?1<|end|><|assistant|>")
        self.assertRegex(first["output"], r"^<think>\s*so 1\s*</think>\s*1$")

    def test_changes_nothing_in_a_healthy_run_even_where_it_samples(self):
        def train(name, is_watched):
            trainer = trainer_for("base", THOUGHTFUL, name, 10)
            if is_watched:
                sampling = {"do_sample": True, "top_k": 1}
                trainer.add_callback(
                    CollapseCallback(
                        trainer, PAIRS, min_vr=0.8, every=5, probe_every=2, generation=sampling, **WATCH
                    )
                )
            trainer.train()
            return trainer, torch.rand(1).item()

        (alone, draw), (watched, watched_draw) = train("alone", False), train("watched", True)
        self.assertEqual(logged(watched, "eval_vr"), {0: 1, 5: 1, 10: 1})
        self.assertEqual((logged(watched, "loss"), watched_draw), (logged(alone, "loss"), draw))
        lines = [[entry for entry in run.state.log_history if "loss" in entry] for run in (watched, alone)]
        self.assertEqual(*lines)

    def test_the_last_good_weights_and_the_best_model_are_not_the_collapsed_ones(self):
        steps = {"eval_strategy": "steps", "eval_steps": 1, "save_strategy": "best", "learning_rate": 3e-4}
        best = {"load_best_model_at_end": True, "metric_for_best_model": "vr", "save_only_model": True}
        trainer = trainer_for("base", PLAIN, "best", 200, **steps, **best)
        callback = CollapseCallback(trainer, PAIRS, min_vr=0.8, **WATCH)
        trainer.add_callback(callback)
        self.assertIn("weights that passed are in best/thinkpack/last-good", warnings_of(trainer.train))
        self.assertLess(logged(trainer, "eval_vr")[trainer.state.global_step], 0.8)
        saved = Path("best/thinkpack/outputs.jsonl").read_text("utf-8")

        self.assertEqual(trainer.evaluate()["eval_vr"], 1)
        self.assertEqual(Path("best/thinkpack/outputs.jsonl").read_text("utf-8"), saved)
        outputs = generate(PAIRS, callback.last_good, max_tokens=12, cache=False)
        self.assertGreaterEqual(stats(outputs, "base")["vr"], 0.8)

    def test_a_callback_that_was_added_earlier_sees_the_rates(self):
        steps = {"eval_strategy": "steps", "eval_steps": 1, "metric_for_best_model": "vr"}
        trainer = trainer_for("base", THOUGHTFUL, "early", 20, **steps)
        trainer.add_callback(EarlyStoppingCallback(2))
        trainer.add_callback(CollapseCallback(trainer, PAIRS, **WATCH))
        trainer.train()
        self.assertEqual(trainer.state.global_step, 3)

    def test_several_callbacks_keep_their_rates_and_outputs_apart(self):
        trainer = trainer_for("base", THOUGHTFUL, "several", 1)
        twice = {"do_sample": True, "top_k": 1, "num_return_sequences": 2}
        trainer.add_callback(CollapseCallback(trainer, PAIRS[:1], every=1, **WATCH))
        trainer.add_callback(CollapseCallback(trainer, PAIRS[:2], every=1, **WATCH))
        trainer.add_callback(
            CollapseCallback(trainer, PAIRS, every=1, name="twice", generation=twice, **WATCH)
        )
        self.assertIn("the later logs eval_2_vr", warnings_of(trainer.train))
        for name, folder, count in [("", "", 2), ("2_", "2", 4), ("twice_", "twice", 40)]:
            self.assertEqual(logged(trainer, f"eval_{name}pass_at_1"), {0: 1, 1: 1})
            saved = Path("several/thinkpack", folder, "outputs.jsonl").read_text("utf-8")
            self.assertEqual(len(rows_of(saved)), count)

    def test_says_that_a_small_limit_is_no_collapse(self):
        trainer = trainer_for("base", THOUGHTFUL, "small", 1)
        trainer.add_callback(CollapseCallback(trainer, PAIRS, every=1, max_vr_drop=0.2, max_new_tokens=3))
        said = warnings_of(trainer.train)
        self.assertIn("max_new_tokens=3 is too small: 10 of 10", said)
        self.assertIn("max_vr_drop=0.2 can never stop", said)
        self.assertNotIn("collapsed by step 0", said)

    def test_generates_as_the_trainer_computes_and_stops_at_the_end_of_turn(self):
        model, tokenizer = AutoModelForCausalLM.from_pretrained("base"), AutoTokenizer.from_pretrained("base")
        # As in a base model, no config names the token that ends a turn.
        tokenizer.eos_token = "<|user|>"
        model.generation_config.eos_token_id = model.config.eos_token_id = tokenizer.eos_token_id
        config = SFTConfig(
            "precise", max_steps=1, use_cpu=True, bf16=True, report_to="none", save_strategy="no"
        )
        lora = LoraConfig(task_type="CAUSAL_LM", target_modules="all-linear")
        trainer = SFTTrainer(
            model, config, train_dataset=THOUGHTFUL, processing_class=tokenizer, peft_config=lora
        )
        types = set()
        model.lm_head.register_forward_hook(lambda _, __, logits: types.add(logits.dtype))
        trainer.add_callback(CollapseCallback(trainer, PAIRS, every=1, **WATCH))
        with redirect_stdout(StringIO()):
            trainer.train()
        saved = rows_of(Path("precise/thinkpack/outputs.jsonl").read_text("utf-8"))
        self.assertEqual({row["finish_reason"] for row in saved}, {"stop"})
        self.assertEqual((logged(trainer, "eval_pass_at_1")[0], types), (1, {torch.bfloat16}))

    def test_renders_with_a_processors_template_and_not_its_tokenizers(self):
        trainer = trainer_for("base", THOUGHTFUL, "processed", 1)
        tokenizer = trainer.processing_class
        template = "Be brief." + tokenizer.chat_template
        trainer.processing_class = Qwen2AudioProcessor(WhisperFeatureExtractor(), tokenizer, template)
        callback = CollapseCallback(trainer, ["1"], every=1)
        self.assertEqual(callback.tasks[0]["prompt"], "Be brief.<|user|>1<|end|><|assistant|>")

    def test_a_resumed_run_keeps_its_baseline(self):
        for checkpoint in (None, "resumed/checkpoint-2"):
            trainer = trainer_for("base", THOUGHTFUL, "resumed", 4, save_strategy="steps", save_steps=2)
            trainer.add_callback(CollapseCallback(trainer, ["1", "?1"], every=2, max_new_tokens=12))
            trainer.train(checkpoint)
        saved = rows_of(Path("resumed/thinkpack/outputs.jsonl").read_text("utf-8"))
        self.assertEqual([row["step"] for row in saved], [0, 0, 2, 2, 4, 4])

    def test_a_resumed_run_is_gated_on_where_it_is_and_says_if_its_start_is_lost(self):
        def train(name, steps, checkpoint, **options):
            trainer = trainer_for("base", THOUGHTFUL, name, steps, save_strategy="steps", save_steps=2)
            trainer.add_callback(CollapseCallback(trainer, PAIRS, every=1, probe_share=0, **options))
            return trainer, warnings_of(lambda: trainer.train(checkpoint))

        train("recovered", 2, None, max_new_tokens=12)
        saved = Path("recovered/thinkpack/outputs.jsonl")
        rows = [
            {**row, "output": "1"} if row["step"] == 1 else row for row in rows_of(saved.read_text("utf-8"))
        ]
        saved.write_text("".join(f"{json.dumps(row)}\n" for row in rows))
        trainer, _ = train("recovered", 3, "recovered/checkpoint-2", min_vr=0.8, **WATCH)
        self.assertEqual(logged(trainer, "eval_pass_at_1")[3], 1)
        self.assertIn(
            "an earlier fall will not show", train("moved", 3, "recovered/checkpoint-2", **WATCH)[1]
        )

    def test_keeps_no_weights_that_only_a_blind_probe_passed(self):
        trainer = trainer_for("base", PLAIN, "blind", 60)
        callback = CollapseCallback(trainer, PAIRS, min_vr=0.8, every=60, probe_every=30, **WATCH)
        trainer.add_callback(callback)
        with patch.object(Prober, "probe", return_value=Probe({}, False, True, False)):
            self.assertIn("fails the gate", warnings_of(trainer.train))
        self.assertEqual((callback.last_good, list(Path("blind/thinkpack").glob("last-*"))), (None, []))

    def test_measures_anew_at_each_evaluation_outside_a_training(self):
        trainer = trainer_for("base", THOUGHTFUL, "swapped", 1)
        trainer.add_callback(CollapseCallback(trainer, PAIRS, every=1, **WATCH))
        self.assertEqual(trainer.evaluate()["eval_vr"], 1)
        trainer.model.load_state_dict(AutoModelForCausalLM.from_pretrained("untaught").state_dict())
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ThinkpackWarning)
            self.assertEqual(trainer.evaluate()["eval_vr"], 0)

    def test_refuses_what_would_never_measure_or_always_stop(self):
        trainer = trainer_for("base", THOUGHTFUL, "refused", 4)
        with self.assertRaisesRegex(OptionError, "never evaluates"):
            CollapseCallback(trainer, PAIRS, probe_share=0)
        with self.assertRaisesRegex(OptionError, 'no field "answer"'):
            CollapseCallback(trainer, ["1"], grader="number", every=1)
        trainer.add_callback(CollapseCallback(trainer, PAIRS, every=1, min_vr=0.8, max_new_tokens=3))
        with self.assertRaisesRegex(GateError, "before any training"), warnings.catch_warnings():
            warnings.simplefilter("ignore", ThinkpackWarning)
            trainer.train()
        self.assertEqual(trainer.state.global_step, 0)

    def test_the_readmes_example_runs(self):
        page = (ROOT / "apps/python/README.md").read_text("utf-8")
        (code,) = [code for code in re.findall(r"```python\n(.*?)```", page, re.DOTALL) if "Trainer(" in code]
        names = {
            "model": "base",
            "tokenizer": AutoTokenizer.from_pretrained("base"),
            "rows": THOUGHTFUL,
            "held_out": PAIRS,
        }
        Path("example.py").write_text(code.replace("=None", "=None, use_cpu=True, bf16=False"))
        names = runpy.run_path("example.py", names)
        self.assertEqual(logged(names["trainer"], "eval_vr")[0], 1)

    def test_the_training_repo_stops_an_adapter_that_collapses(self):
        PLAIN.to_parquet("plain.parquet")
        Dataset.from_list(PAIRS).to_json("held-out.jsonl")
        flags = "--model base --data plain.parquet --out adapter --steps 200 --learning-rate 0.01"
        watching = "--held-out held-out.jsonl --check-steps 10 --max-new-tokens 12 --min-vr 0.8"
        sys.argv = ["train.py", *flags.split(), *watching.split()]
        with (
            self.assertRaises(SystemExit) as ended,
            self.assertWarnsRegex(ThinkpackWarning, "fails the gate"),
        ):
            runpy.run_path(str(SCRIPTS / "train.py"), run_name="__main__")
        self.assertIn("Stopped at step", ended.exception.code)
        self.assertTrue(Path("adapter/thinkpack/report.html").exists())
