"""The audit of TRL's real batches, on Qwen3's tokenizer and on the toy. Run these with check.sh."""

import re
import unittest

import torch
from datasets import Dataset
from pythinkpack import CollapseCallback, OptionError, ThinkpackWarning, audit, mask, prepare
from samples import DEMO, QWEN3, ROOT, TOY, rows_of
from transformers import AutoModelForCausalLM, AutoTokenizer, DataCollatorForLanguageModeling, Qwen3Config
from trl import SFTConfig, SFTTrainer

RECORDS = rows_of((DEMO / "toy-train.jsonl").read_text("utf-8"))[:24]
CHATS = Dataset.from_list(
    [
        {
            "messages": [
                {"role": "user", "content": each["question"]},
                {"role": "assistant", "content": each["answer"]},
            ]
        }
        for each in RECORDS
    ]
)
SETTINGS = {"use_cpu": True, "bf16": False, "report_to": "none", "save_strategy": "no", "disable_tqdm": True}
TOKENIZER = AutoTokenizer.from_pretrained(QWEN3)
SHAPE = {"hidden_size": 8, "intermediate_size": 8, "num_hidden_layers": 1, "head_dim": 4}
MODEL = AutoModelForCausalLM.from_config(Qwen3Config(**SHAPE, num_attention_heads=2, num_key_value_heads=2))


def on_qwen3(data, collator=None, **settings):
    config = SFTConfig("audited", **SETTINGS, **settings)
    return SFTTrainer(MODEL, config, collator, train_dataset=data, processing_class=TOKENIZER)


def on_toy(data, collator=None, **settings):
    return SFTTrainer(str(TOY), SFTConfig("audited", **SETTINGS, **settings), collator, train_dataset=data)


class Audit(unittest.TestCase):
    def assert_found(self, report, **expected):
        self.assertEqual({name: report[name] for name in expected}, expected)

    def test_trls_own_masks_collapse_qwen3(self):
        for settings in ({"assistant_only_loss": True}, {}, {"assistant_only_loss": True, "packing": True}):
            report = audit(on_qwen3(CHATS, **settings))
            self.assert_found(report, verdict="collapses", turns=24, empty_blocks_trained=24)

    def test_prepared_rows_are_safe_however_trl_batches_them(self):
        rows, summary = prepare(RECORDS, TOY, rationale_rate=0.5)
        expected = {"verdict": "safe", "turns": 24, "thoughts_trained": summary["thoughts"]["own"]}
        for settings in ({}, {"packing": True}, {"padding_free": True, "max_length": None}):
            self.assert_found(audit(on_toy(rows, **settings)), **expected)
        self.assert_found(audit(rows.with_format("torch"), TOY), **expected)
        self.assert_found(audit(on_toy(CHATS)), verdict="collapses", answers_without_block=24)
        self.assertEqual(audit(on_toy(rows), max_rows=5)["rows"], 5)

    def test_it_sees_a_trainer_undo_good_rows(self):
        records = [{**each, "reasoning": "Add them up. " * 9 * (at % 2)} for at, each in enumerate(RECORDS)]
        rows = mask(records, TOKENIZER, masked=["prompt", "think"], train_reasoning=True).rows
        self.assert_found(audit(on_qwen3(rows)), verdict="safe")
        self.assert_found(audit(on_qwen3(rows, max_length=40)), verdict="risky", thoughts_cut_off=12)
        relabelling = DataCollatorForLanguageModeling(TOKENIZER, mlm=False)
        report = audit(on_qwen3(rows, relabelling, per_device_train_batch_size=1))
        self.assert_found(report, verdict="collapses", empty_blocks_trained=12)

    def test_the_training_is_as_it_would_have_been(self):
        def train(is_audited):
            trainer = on_toy(CHATS, num_train_epochs=2, logging_steps=1)
            if is_audited:
                audit(trainer)
            draw = torch.rand(1).item()
            trainer.train()
            return draw, [entry.get("loss") for entry in trainer.state.log_history]

        self.assertEqual(train(True), train(False))

    def test_the_callback_warns_before_the_first_step(self):
        trainer = on_toy(CHATS, max_steps=1)
        trainer.add_callback(CollapseCallback(trainer, ["1+1"], every=1, max_new_tokens=20))
        with self.assertWarnsRegex(ThinkpackWarning, "verdict is collapses.*thinkpack prepare"):
            trainer.train()

    def test_what_it_cannot_read_is_refused(self):
        with self.assertRaisesRegex(OptionError, "supervised"):
            audit(on_toy(CHATS, lambda rows: {"pixels": torch.zeros(1)}))
        with self.assertRaisesRegex(OptionError, "needs the tokenizer"):
            audit(CHATS)

    def test_the_guides_example_runs(self):
        (code,) = re.findall(
            r"```python\n(.*?)```", (ROOT / "docs/guides/auditing.md").read_text("utf-8"), re.DOTALL
        )
        exec(code, {"trainer": on_toy(prepare(RECORDS, TOY).rows)})  # noqa: S102
        with self.assertRaises(AssertionError):
            exec(code, {"trainer": on_toy(CHATS)})  # noqa: S102
