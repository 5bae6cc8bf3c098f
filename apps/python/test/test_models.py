"""The toy model, run by the wheel's functions and its command. Run these with check.sh."""

import io
import json
import os
import re
import runpy
import shutil
import subprocess
import sys
import unittest
import warnings
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import torch
from datasets import Dataset
from peft import LoraConfig, PeftModel, get_peft_model
from pythinkpack import (
    OptionError,
    ThinkpackError,
    ThinkpackWarning,
    distill,
    generate,
    hybrid,
    prepare,
    stats,
)
from safetensors.torch import load_file, save_file
from samples import COLLAPSED, DEMO, ROOT, TOY, rows_of, thinkpack
from transformers import AutoModelForCausalLM, AutoTokenizer

TOKENIZER = AutoTokenizer.from_pretrained(TOY)
RECORDS = rows_of((DEMO / "toy-train.jsonl").read_text("utf-8"))[:40]
QUESTIONS = [record["question"] for record in RECORDS]
WORKED = "<think>\n3+9=2,2-4=8\n</think>\n\n8"


def load():
    return AutoModelForCausalLM.from_pretrained(TOY)


def outputs(prompts, model, **options):
    """Greedy, unless it is seeded."""
    options.setdefault("temperature", None if "seed" in options else 0)
    return [row["output"] for row in generate(prompts, model, TOKENIZER, **options)]


def watch(model, listener):
    """Tells the listener of each forward pass's batch size."""
    model.model.embed_tokens.register_forward_pre_hook(lambda _, ids: listener(len(ids[0])) and None)


def shown_by(call):
    with redirect_stderr(io.StringIO()) as shown:
        call()
    return shown.getvalue()


class Generating(unittest.TestCase):
    def test_padded_batches_give_what_plain_generate_gives_one_by_one(self):
        model, sizes, expected = load(), [], []
        for question in QUESTIONS:
            prompt = TOKENIZER(f"<|user|>{question}<|end|><|assistant|>", return_tensors="pt")
            ids = model.generate(**prompt, do_sample=False, max_new_tokens=60, repetition_penalty=1.5)[0]
            expected.append(TOKENIZER.decode(ids[prompt["input_ids"].shape[1] :], skip_special_tokens=True))
        watch(model, sizes.append)
        extra = {"repetition_penalty": 1.5}
        self.assertEqual(outputs(QUESTIONS, model, temperature=0, max_tokens=60, extra=extra), expected)
        self.assertEqual(max(sizes), 16)

    def test_a_seeded_sample_does_not_depend_on_its_batch(self):
        hot = {"temperature": 3, "seed": 5, "max_tokens": 6, "samples": 2}
        with self.assertWarnsRegex(ThinkpackWarning, "ran out of tokens"):
            together = outputs(QUESTIONS[:6], load(), **hot)
            self.assertEqual(outputs(QUESTIONS[:6], load(), concurrency=1, **hot), together)
            self.assertNotEqual(outputs(QUESTIONS[:6], load(), **{**hot, "seed": 9}), together)

    def test_tokens_are_drawn_as_often_as_the_model_says(self):
        model = load()
        prompt = TOKENIZER("<|user|>1+1<|end|><|assistant|><think>\n1+1=2\n</think>\n\n", return_tensors="pt")
        top = (model(**prompt).logits[0, -1] / 2).topk(2)
        first = TOKENIZER.decode(top.indices[0])
        settings = {"temperature": 2, "top_k": 2, "top_p": 1, "seed": 0, "max_tokens": 1, "samples": 600}
        with self.assertWarns(ThinkpackWarning):
            (drawn,) = outputs([{"prompt": TOKENIZER.decode(prompt["input_ids"][0])}], model, **settings)
        self.assertEqual(len(set(drawn)), 2)
        share = sum(text.endswith(first) for text in drawn) / len(drawn)
        self.assertAlmostEqual(share, top.values.softmax(0)[0].item(), delta=0.06)

    def test_a_batch_that_runs_out_of_memory_is_halved_and_loses_nothing(self):
        model, sizes = load(), []
        expected = outputs(QUESTIONS, model, seed=1)

        def limit(size):
            sizes.append(size)
            if size > 4 and len(sizes) > 5:
                raise torch.OutOfMemoryError("CUDA out of memory.")

        watch(model, limit)
        with self.assertWarnsRegex(ThinkpackWarning, "Memory ran out"):
            self.assertEqual(outputs(QUESTIONS, model, seed=1), expected)
        self.assertEqual([size for size in sizes[5:] if size > 4], [16, 8])

    def test_a_peft_model_answers_with_its_adapter_and_is_left_as_it_was(self):
        model = PeftModel.from_pretrained(load(), COLLAPSED, is_trainable=True)
        model.gradient_checkpointing_enable()
        model.train()
        model.base_model.model.model.layers[0].eval().requires_grad_(False)

        def state():
            return (
                [(each.training, getattr(each, "gradient_checkpointing", None)) for each in model.modules()],
                [weight.requires_grad for weight in model.parameters()],
                (model.generation_config.to_dict(), model.get_model_status(), TOKENIZER.padding_side),
                torch.get_rng_state().tolist(),
            )

        before = state()
        self.assertRegex(outputs(["3+9-4"], model)[0], r"^\[\d\]$")
        self.assertEqual(
            hybrid(["3+9-4"], model, TOKENIZER, temperature=0)[0]["hybrid"]["reasoning"], "3+9=2,2-4=8"
        )
        self.assertEqual(state(), before)
        with model.disable_adapter():
            self.assertEqual(outputs(["3+9-4"], model), [WORKED])
        with self.assertRaisesRegex(OptionError, "Use one of default"):
            outputs(["1"], model, adapter="other")

    def test_a_folder_and_a_hub_id_need_no_tokenizer(self):
        cached = Path(os.environ["HF_HOME"], "hub/models--someone--toy")
        shutil.copytree(TOY, cached / "snapshots" / ("0" * 40))
        (cached / "refs").mkdir()
        (cached / "refs/main").write_text("0" * 40)
        for model in (TOY, "someone/toy", load()):
            self.assertEqual(
                distill([{"question": "3+9-4", "answer": "8"}], model=model, mode="self", temperature=0)[0][
                    "reasoning"
                ],
                "3+9=2,2-4=8",
            )
        self.assertRegex(generate(["3+9-4"], TOY, adapter=COLLAPSED, temperature=0)[0]["output"], r"^\[\d\]$")

    def test_a_misspelt_folder_is_named(self):
        for name in ("colapsed", "./runs/last/colapsed"):
            with self.assertRaisesRegex(OptionError, f'^There is no folder "{name}" in '):
                generate(["1"], TOY, adapter=name)
            with self.assertRaisesRegex(OptionError, f'^There is no folder "{name}" in '):
                generate(["1"], name, tokenizer=TOY)

    def test_the_models_own_error_is_the_cause(self):
        model = load()
        watch(model, lambda _: 1 / 0)
        with self.assertRaisesRegex(ThinkpackError, "The model failed: ZeroDivisionError") as caught:
            outputs(["1+1"], model)
        self.assertIsInstance(caught.exception.__cause__, ZeroDivisionError)
        with self.assertRaisesRegex(TypeError, "model that generates"):
            prepare(RECORDS, TOKENIZER, model)
        self.assertEqual(outputs(["3+9-4"], load()), [WORKED])


class Cache(unittest.TestCase):
    def test_a_model_in_memory_is_cached_only_under_a_scope(self):
        model, sizes = load(), []
        watch(model, sizes.append)

        def is_asked(**options):
            sizes.clear()
            outputs(["3+9-4"], model, **options)
            return bool(sizes)

        scopes = (None, None, "a", "a", "b")
        self.assertEqual([is_asked(cache_scope=scope) for scope in scopes], [True, True, True, False, True])

    def test_changed_weights_in_the_same_folder_miss_it(self):
        adapter = Path(shutil.copytree(COLLAPSED, "retrained"))
        self.assertRegex(outputs(["3+9-4"], TOY, adapter=adapter)[0], r"^\[\d\]$")
        self.assertIn("1 from the cache", shown_by(lambda: outputs(["3+9-4"], TOY, adapter=adapter)))
        file = adapter / "adapter_model.safetensors"
        save_file({name: 0 * weight for name, weight in load_file(file).items()}, file)
        self.assertEqual(outputs(["3+9-4"], TOY, adapter=adapter), [WORKED])


class Prepare(unittest.TestCase):
    def test_the_function_gives_the_commands_rows_and_notes(self):
        Dataset.from_list(RECORDS).to_json("records.jsonl")
        done = thinkpack("prepare", "records.jsonl", "--model", TOY, "--no-cache")
        with redirect_stderr(io.StringIO()) as shown:
            rows, summary = prepare(Dataset.from_list(RECORDS), load(), TOKENIZER)
        self.assertEqual(rows.to_list(), rows_of(done.stdout), done.stderr)
        self.assertEqual((summary["thoughts"]["own"], summary["sampling"]["top_k"]), (40, 20))
        for note in summary["notes"]:
            self.assertIn(note, shown.getvalue())
            self.assertIn(note, done.stderr)

    def test_a_notebook_sees_progress_and_the_time_left(self):
        notebook = SimpleNamespace(get_ipython=lambda: SimpleNamespace(kernel=None))
        model = load()
        with patch.dict(sys.modules, IPython=notebook):
            shown = shown_by(lambda: prepare(RECORDS, model, TOKENIZER, concurrency=1))
        self.assertRegex(shown, r"\r\d+ s: [\d,]+ tokens, \d+ thoughts, [\d.]+/s, \d+%, \d+ s left")
        self.assertRegex(shown, r"\rPrepared 40 records")

    def test_a_trained_adapter_gets_a_warning_and_a_new_one_does_not(self):
        with self.assertWarnsRegex(UserWarning, "has a trained adapter"):
            prepare(RECORDS[:4], PeftModel.from_pretrained(load(), DEMO / "collapsed"), TOKENIZER)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            prepare(RECORDS[:4], get_peft_model(load(), LoraConfig(target_modules="all-linear")), TOKENIZER)
        self.assertNotIn("adapter", " ".join(str(each.message) for each in caught))

    def test_a_collapsed_model_is_refused(self):
        model = load()
        model.generation_config.sequence_bias = [[[TOKENIZER.convert_tokens_to_ids("</think>")], 100.0]]
        with self.assertRaisesRegex(ThinkpackError, "0 usable thoughts of 40.*collapsed already"):
            prepare(RECORDS, model, TOKENIZER)


class Quickstart(unittest.TestCase):
    """The page's own text, with the toy in place of Qwen3, as the page says."""

    page = (ROOT / "docs/quickstart.md").read_text("utf-8")

    def setUp(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(shutil.copytree(DEMO, self.id(), ignore=shutil.ignore_patterns("node_modules")))
        shutil.copy(ROOT / "apps/finetune/python/train.py", ".")

    def assert_cured(self, rows):
        cured = [
            re.fullmatch(rf"<think>\n\S+\n</think>\n\n\[{row['answer']}\]", row["output"]) for row in rows
        ]
        self.assertGreaterEqual(sum(map(bool, cured)) / len(rows), 0.9, rows)
        self.assertGreaterEqual(stats(rows)["vr"], 0.95)

    def test_at_the_command_line(self):
        _install, naming, *steps = re.findall(r"```sh\n(.*?)```", self.page, re.DOTALL)
        self.assertRegex(naming, r"^MODEL=\S+ DATA=\S+$")
        script = "\n".join([re.search(r"set `(MODEL=.*?)`", self.page)[1], *steps])
        done = subprocess.run(["/bin/sh", "-ec", script], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stdout, r"before\.jsonl +after\.jsonl")
        self.assert_cured(rows_of(Path("after.jsonl").read_text("utf-8")))

    def run_sessions(self, page):
        """Runs each command of a page, and gives their names. It must print the lines below it, where … is any text."""
        sessions = re.findall(r"```sh-session\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
        steps = re.findall(r"^\$ (.*)\n((?:[^$\n].*\n)*)", "\n".join(sessions), re.MULTILINE)
        variables = {**os.environ, "PATH": os.environ["PATH"] + os.pathsep + os.defpath}
        for command, shown in steps:
            done = subprocess.run(
                command, shell=True, env=variables, capture_output=True, text=True, check=False
            )
            status = 3 if " check " in command else 1 if "error: " in shown else 0
            self.assertEqual(done.returncode, status, done.stderr)
            for line in shown.splitlines():
                pattern = ".*".join(map(re.escape, line.split("…")))
                # A training's last digits depend on the CPU.
                pattern = re.sub(r"9\d\\\.\d%", r"(9\\d|100)\\.\\d%", pattern)
                self.assertRegex(done.stdout + done.stderr, f"(?m)^{pattern}$")
        return [re.search(r"thinkpack (\w+)", command)[1] for command, _ in steps]

    def test_the_four_jobs_of_the_readme(self):
        self.assertEqual(self.run_sessions("README.md"), ["prepare", "audit", "check", "repair"])

    def test_the_guides(self):
        pages = sorted((ROOT / "docs").rglob("*.md"))
        self.assertEqual({name for page in pages for name in self.run_sessions(page)}, {"prepare", "check"})

    def test_in_python(self):
        (code,) = re.findall(r"```python\n(.*?)```", self.page, re.DOTALL)
        Path("quickstart.py").write_text(code.replace('"Qwen/Qwen3-0.6B", "shop"', '"toy", "toy"'))
        with redirect_stdout(io.StringIO()):
            names = runpy.run_path("quickstart.py")
        self.assertLess(sum("[" in row["output"] for row in names["before"]), 10)
        self.assert_cured(names["after"])

    def test_the_notebook(self):
        cells = json.loads((ROOT / "apps/python/fine-tune.ipynb").read_text("utf-8"))["cells"]
        code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
        names = {}
        with redirect_stdout(io.StringIO()):
            exec(code.replace("../demo/", "./"), names)  # noqa: S102
        before, plain, prepared = names["result"]["runs"]
        self.assertEqual([before["vr"], plain["vr"], prepared["vr"]], [1, 0, 1])
        self.assertLess(max(before["pass_at_1"], plain["pass_at_1"]), 0.3)
        self.assertGreaterEqual(prepared["pass_at_1"], 0.9)
