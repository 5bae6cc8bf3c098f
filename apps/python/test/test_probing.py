"""The callback's probes, in real TRL runs of the demo's toy. Run these with check.sh."""

import unittest
import warnings
from pathlib import Path

from peft import LoraConfig
from pythinkpack import CollapseCallback, OptionError, ThinkpackWarning, generate, mask, prepare, stats
from pythinkpack.schedule import Schedule
from samples import DEMO, TOY, logged, rows_of, warnings_of
from transformers import set_seed
from trl import SFTConfig, SFTTrainer

TEST = rows_of((DEMO / "toy-test.jsonl").read_text("utf-8"))
TRAIN = rows_of((DEMO / "toy-train.jsonl").read_text("utf-8"))
SAMPLING = {"max_new_tokens": 48, "batch_size": 32, "generation": {"do_sample": True}}


def trainer_for(name, rows, steps, **settings):
    set_seed(0)
    config = SFTConfig(
        name,
        max_steps=steps,
        per_device_train_batch_size=16,
        learning_rate=3e-4,
        lr_scheduler_type="constant",
        use_cpu=True,
        bf16=False,
        report_to="none",
        **{"save_strategy": "no", **settings},
    )
    adapter = LoraConfig(task_type="CAUSAL_LM", target_modules="all-linear", lora_alpha=16)
    trainer = SFTTrainer(str(TOY), config, train_dataset=rows, peft_config=adapter)
    trainer.callback_handler.callbacks = trainer.callback_handler.callbacks[:1]
    return trainer


def watched(trainer, **options):
    trainer.add_callback(callback := CollapseCallback(trainer, TEST[:32], **SAMPLING, **options))
    return callback, warnings_of(trainer.train)


def sampled_vr(model):
    return stats(generate(TEST, model, TOY, temperature=1, max_tokens=48, seed=0, cache=False), TOY)["vr"]


def setUpModule():
    global PLAIN
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ThinkpackWarning)
        PLAIN = mask(TRAIN, TOY, masked="none").rows


class Probes(unittest.TestCase):
    def test_stop_a_collapsing_toy_while_most_of_its_samples_still_reason(self):
        trainer = trainer_for("probed", PLAIN, 200)
        callback, _ = watched(trainer, min_vr=0.9, probe_every=1)
        last = trainer.state.global_step
        self.assertIn("below min_vr 0.9", callback.stopped)
        self.assertGreater(sampled_vr(trainer.model), 0.5)
        self.assertGreaterEqual(sampled_vr(callback.last_good), 0.85)

        goes_on = logged(trainer, "probe_goes_on")
        self.assertEqual(list(goes_on), list(range(1, last + 1)))
        self.assertTrue(all(goes_on[step] < 0.95 for step in logged(trainer, "eval_vr") if step))
        saved = rows_of(Path("probed/thinkpack/probes.jsonl").read_text("utf-8"))
        self.assertEqual({row["step"]: row["goes_on"] for row in saved}, {0: 1, **goes_on})

    def test_let_a_cured_run_finish(self):
        trainer = trainer_for("cured", prepare(TRAIN[:320], TOY, cache=False).rows, 60)
        callback, said = watched(trainer, min_vr=0.9, probe_every=10)
        self.assertEqual((trainer.state.global_step, callback.stopped, said), (60, None, ""))
        self.assertEqual(list(logged(trainer, "probe_drift")), [10, 20, 30, 40, 50, 60])
        self.assertEqual(list(logged(trainer, "eval_vr")), [0, 60])

    def test_keep_their_baseline_in_a_resumed_run(self):
        def probes_of(checkpoint):
            trainer = trainer_for("again", PLAIN, 4, save_strategy="steps", save_steps=2)
            trainer.add_callback(CollapseCallback(trainer, TEST[:4], max_new_tokens=48, probe_every=2))
            warnings_of(lambda: trainer.train(checkpoint))
            return rows_of(Path("again/thinkpack/probes.jsonl").read_text("utf-8"))

        whole, resumed = probes_of(None), probes_of("again/checkpoint-2")
        self.assertEqual([row["step"] for row in resumed], [0, 2, 4])
        self.assertEqual(resumed[:2], whole[:2])

    def test_say_so_where_they_cannot_run(self):
        trainer = trainer_for("brief", PLAIN, 2)
        self.assertIn("Give probe_every", watched(trainer, probe_share=1e-6)[1])
        self.assertEqual((logged(trainer, "probe_drift"), list(logged(trainer, "eval_vr"))), ({}, [0, 2]))
        for options in ({"probe_share": 5}, {"probe_every": 0}):
            with self.assertRaisesRegex(OptionError, next(iter(options))):
                CollapseCallback(trainer, TEST, **options)


class Planning(unittest.TestCase):
    def probed_steps(self, last, cost, moves_at=()):
        """Each step takes a second."""
        schedule, steps, due = Schedule(0.05, None, last), [], None
        schedule.add_probe(cost, has_moved=True)
        for step in range(1, last + 1):
            schedule.add_step(1)
            if step == due:
                steps.append(step)
                schedule.add_probe(cost, has_moved=step in moves_at)
            if step in (1, due):
                due = schedule.next_after(step)
        return steps

    def test_uses_its_share_of_the_time_and_no_more(self):
        for last, cost in [(100, 1), (1000, 3), (20_000, 0.7), (5000, 40)]:
            for moves_at in ((), range(last)):
                steps = self.probed_steps(last, cost, moves_at)
                self.assertLessEqual((len(steps) + 1) * cost, 0.05 * last)
                self.assertGreater(steps[-1], 0.9 * last)
            self.assertGreater((len(self.probed_steps(last, cost)) + 3) * cost, 0.05 * last)

    def test_looks_more_closely_at_the_start_and_where_the_reading_moves(self):
        steady = self.probed_steps(10_000, 2)
        self.assertLessEqual(steady[0], 4)
        self.assertGreaterEqual(steady[51] - steady[50], 40)
        moving = self.probed_steps(10_000, 2, moves_at=[steady[50]])
        self.assertLessEqual(moving[51] - moving[50], 3)
