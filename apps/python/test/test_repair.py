"""`check` and `repair` on the toy's collapsed adapters. Run these with check.sh."""

import json
import unittest
from pathlib import Path

import torch
from peft import LoraConfig, PeftModel, get_peft_model
from pythinkpack import OptionError, check, generate, mask, repair
from samples import COLLAPSED, DEMO, TOY, rows_of, thinkpack
from transformers import AutoModelForCausalLM

TEST = rows_of((DEMO / "toy-test.jsonl").read_text("utf-8"))
TRAIN = DEMO / "toy-train.jsonl"


def load(adapter=None, **options):
    model = AutoModelForCausalLM.from_pretrained(TOY)
    return PeftModel.from_pretrained(model, adapter, **options) if adapter else model


def cured_share(adapter):
    """The share of outputs with a thought, and then the right answer in the taught style."""
    rows = generate(TEST, load(adapter), TOY, temperature=0)
    ends = [row["output"].partition("</think>") for row in rows]
    return sum(
        "=" in thought and answer.strip() == f"[{row['answer']}]"
        for row, (thought, _, answer) in zip(rows, ends, strict=True)
    ) / len(rows)


def collapse_on_empty_blocks():
    torch.manual_seed(0)
    model = get_peft_model(
        load(), LoraConfig(task_type="CAUSAL_LM", target_modules="all-linear", lora_alpha=16)
    )
    rows = mask(TRAIN, TOY, masked="prompt").rows.to_list()
    optimizer = torch.optim.AdamW([weight for weight in model.parameters() if weight.requires_grad], 2e-3)
    for step in range(60):
        batch = rows[16 * step : 16 * step + 16]
        width = max(len(row["labels"]) for row in batch)
        pads = {"input_ids": 0, "labels": -100}
        inputs = {
            name: torch.tensor([row[name] + [pad] * (width - len(row[name])) for row in batch])
            for name, pad in pads.items()
        }
        model(**inputs).loss.backward()
        optimizer.step()
        optimizer.zero_grad()
    return model.eval()


class Check(unittest.TestCase):
    def test_an_adapter_and_a_full_fine_tune_read_alike(self):
        adapted = check(TEST, load(COLLAPSED), TOY)
        merged = check(TEST, load(), TOY, tuned=load(COLLAPSED).merge_and_unload())
        for report in (adapted, merged):
            self.assertEqual((report["verdict"], report["failure"]), ("collapsed", "skips_block"))
        self.assertAlmostEqual(adapted["kept"]["drift"], merged["kept"]["drift"], 3)

    def test_an_adapter_that_changes_the_base_weights_is_refused(self):
        model = get_peft_model(load(), LoraConfig(target_modules="all-linear", init_lora_weights="pissa"))
        with self.assertRaisesRegex(OptionError, "Save it as plain LoRA"):
            check(TEST, model, TOY)


class Repair(unittest.TestCase):
    def test_the_command_cures_an_adapter_that_skips_its_block(self):
        done = thinkpack("repair", TRAIN, "--model", TOY, "--adapter", COLLAPSED, "-o", "skips", "--json")
        self.assertEqual(done.returncode, 0, done.stderr)
        report = json.loads(done.stdout)
        self.assertEqual(report["before"]["check"]["failure"], "skips_block")
        self.assertGreaterEqual(cured_share("skips"), 0.9)
        with self.assertRaisesRegex(OptionError, "not a new or empty folder"):
            repair(TRAIN, load(COLLAPSED), TOY, output="skips")

    def test_the_function_cures_empty_blocks_and_leaves_the_model_as_it_was(self):
        model = collapse_on_empty_blocks()
        weights = {name: weight.clone() for name, weight in model.state_dict().items()}
        report = repair(TRAIN, model, TOY, output="empty")
        self.assertEqual((report["before"]["check"]["failure"], report["worked"]), ("empty_block", True))
        self.assertGreaterEqual(cured_share("empty"), 0.9)
        self.assertTrue(all(weight.equal(weights[name]) for name, weight in model.state_dict().items()))
        self.assertFalse(model.training)

    def test_scaling_brings_the_reasoning_back_and_says_that_the_lesson_is_lost(self):
        report = repair(TRAIN, load(COLLAPSED, adapter_name="mlp"), TOY, output="scaled", method="scale")
        self.assertIn(report["after"]["check"]["verdict"], ("healthy", "drifted"))
        self.assertFalse(report["worked"])
        self.assertLess(report["after"]["lesson"], 0.5)
        self.assertLess(cured_share("scaled"), 0.5)
        self.assertTrue(Path("scaled/adapter_config.json").exists())
