"""What a Python user hands in and gets back. Run these with check.sh."""

import io
import json
import os
import re
import subprocess
import sys
import unittest
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pandas
from datasets import Dataset, DatasetDict, config
from pythinkpack import (
    OptionError,
    ThinkpackError,
    ThinkpackWarning,
    distill,
    grade,
    inspect,
    mask,
    parse,
    prepare,
    stats,
    steer,
)
from samples import DEMO, QWEN3, ROOT, TOY, rows_of, warnings_of
from transformers import AutoTokenizer

TOKENIZER = AutoTokenizer.from_pretrained(QWEN3)
PAIRS = [{"question": "6 × 4?", "answer": "24"}, {"question": "And 5?", "answer": "30"}]
SUMS = rows_of((DEMO / "toy-train.jsonl").read_text("utf-8"))[:12]
RIGHT, WRONG = "<think>Six fours.</think>24", "<think>Five fours.</think>20"


class Outputs(unittest.TestCase):
    def test_parse_keeps_the_shape_of_its_input(self):
        one = parse(f"{RIGHT}<|im_end|>", TOKENIZER)
        self.assertEqual((one.reasoning, one.answer, one.has_valid_reasoning), ("Six fours.", "24", True))
        nested = parse([[RIGHT, "<think></think>24"], ["<think>Hm", "24"]])
        self.assertEqual(
            [[each.status for each in task] for task in nested],
            [["valid", "empty"], ["truncated", "missing"]],
        )
        self.assertEqual(stats(nested)["vr"], 0.25)
        self.assertEqual(parse([]), [])
        self.assertEqual(
            parse({"role": "assistant", "reasoning_content": "Hm.", "content": "24"}).reasoning, "Hm."
        )
        with self.assertRaisesRegex(ThinkpackError, r"^output\[1\]: "):
            parse([RIGHT, None])

    def test_parse_follows_the_prompt_and_the_template_as_it_is_now(self):
        self.assertEqual(
            [each.status for each in parse(["Hm"] * 2, prompt=["Q\n<think>\n", "Q"])],
            ["truncated", "missing"],
        )
        tokenizer = AutoTokenizer.from_pretrained(TOY)
        self.assertEqual(parse("Hm", tokenizer, tag="think").status, "missing")
        tokenizer.chat_template = tokenizer.chat_template.replace(
            "<|assistant|>{% endif", "<|assistant|><think>\n{% endif"
        )
        self.assertEqual(parse("Hm", tokenizer, tag="think").status, "truncated")

    def test_grade(self):
        self.assertEqual(grade(RIGHT, 24, "number").extracted, "24")
        self.assertEqual(
            [bool(each) for each in grade([parse(RIGHT), WRONG, "<think>24"], [24, 24, 24], "math")],
            [True, False, False],
        )
        self.assertTrue(grade(RIGHT, ["23", "24"], "exact"))
        with self.assertRaisesRegex(OptionError, "2 outputs and 1 of gold"):
            grade([RIGHT, WRONG], [24], "number")

    def test_steer_and_inspect(self):
        chat = [{"role": "user", "content": "6 × 4?"}]
        rendered = TOKENIZER.apply_chat_template(chat, tokenize=False, add_generation_prompt=True)
        for prompts in (["6 × 4?"], [chat], [{"prompt": "6 × 4?"}]):
            self.assertEqual(steer(prompts, TOKENIZER, prefix="Okay,"), [f"{rendered}<think>\nOkay,"])
        self.assertEqual(inspect(TOKENIZER)["tag"], {"open": "<think>", "close": "</think>"})


class GraderFunction(unittest.TestCase):
    def test_grades_code_by_running_it(self):
        def passes(code, tests):
            names = {}
            exec(code, names)  # noqa: S102
            return all(names["double"](given) == wanted for given, wanted in tests["cases"])

        tests = {"cases": [[2, 4], [3, 6]]}
        outputs = [
            f"<think>Hm.</think>def double(x): return {body}  #{'é' * 99_999}" for body in ("x + x", "x * x")
        ]
        self.assertEqual([each.correct for each in grade(outputs, tests, passes)], [True, False])
        rows = [{"output": output, "tests": tests} for output in outputs]
        self.assertEqual(stats(rows, gold="tests", grader=passes)["pass_at_1"], 0.5)

    def test_is_asked_while_the_model_generates(self):
        def is_even(answer, gold):
            return answer.strip("[]") == gold.strip("[]") and int(gold[1]) % 2 == 0

        records = distill(
            SUMS, model=TOY, mode="self", grader=is_even, tries=1, concurrency=3, temperature=0, cache=False
        )
        self.assertEqual(
            [bool(each["reasoning"]) for each in records], [int(each["answer"][1]) % 2 == 0 for each in SUMS]
        )
        self.assertIsNone(records[0]["reasoning"])
        self.assertIn("reasoning", Dataset.from_list(records).column_names)

    def test_a_failure_is_no_verdict(self):
        with self.assertRaisesRegex(ThinkpackError, "ZeroDivisionError.*'24'") as caught:
            grade(RIGHT, 0, lambda answer, gold: 1 / gold)
        self.assertIsInstance(caught.exception.__cause__, ZeroDivisionError)
        with self.assertRaisesRegex(OptionError, "returned None"):
            stats([{"output": RIGHT, "gold": 1}], grader=lambda answer, gold: None)
        self.assertTrue(grade(RIGHT, 24, "number"))


class Containers(unittest.TestCase):
    expected = mask(PAIRS, QWEN3).rows.to_list()

    def test_frames_and_conversations(self):
        frame = pandas.DataFrame([{**PAIRS[0], "reasoning": float("nan")}, PAIRS[1]], index=[7, 3])
        chats = [
            [{"role": "user", "content": each["question"]}, {"role": "assistant", "content": each["answer"]}]
            for each in PAIRS
        ]
        for records in (frame, chats):
            self.assertEqual(mask(records, QWEN3).rows.to_list(), self.expected)
        self.assertEqual(stats(pandas.Series([RIGHT, "24"]))["vr"], 0.5)
        with self.assertRaisesRegex(ThinkpackError, r"^dataset\.iloc\[1\]: "):
            mask(pandas.DataFrame([PAIRS[0], {"question": "Q"}]), QWEN3)

    def test_splits(self):
        rows, summary = mask(
            DatasetDict(train=Dataset.from_list(PAIRS), test=Dataset.from_list(PAIRS[:1])), QWEN3
        )
        self.assertEqual((rows["train"].to_list(), summary["test"]["rows"]), (self.expected, 1))
        with self.assertRaisesRegex(ThinkpackError, r"^dataset\['test'\]\[0\]: "):
            mask(DatasetDict(test=Dataset.from_dict({"question": ["Q"]})), QWEN3)

    def test_runs_by_name_and_lists_of_samples(self):
        runs = stats({"before": [[RIGHT, RIGHT]], "after": [[RIGHT, "24"]]})["runs"]
        self.assertEqual(
            [(run["name"], run["tasks"], run["vr"]) for run in runs], [("before", 1, 1), ("after", 1, 0.5)]
        )


class Keywords(unittest.TestCase):
    def test_messages_name_keywords(self):
        records = [{**PAIRS[0], "context": "A long passage of text to read.", "reasoning": "Hm."}]
        with redirect_stderr(io.StringIO()) as shown:
            warned = warnings_of(lambda: mask(records, QWEN3, max_length=12))
        said = f"{warned} {shown.getvalue()} {mask(records, QWEN3).summary}"
        self.assertIn('input_field="context"', said)
        self.assertIn("train_reasoning=True", said)
        self.assertNotRegex(said, r"--\w|\.jsonl")
        with self.assertRaises(OptionError) as caught:
            mask(PAIRS, QWEN3, overflow="cut")
        self.assertRegex(str(caught.exception), "^[^-]*overflow[^-]*$")

    def test_no_mask_is_not_none(self):
        with self.assertWarnsRegex(ThinkpackWarning, 'masked="none"'):
            self.assertEqual(mask(PAIRS, QWEN3, masked=None).rows.to_list(), Containers.expected)

    def test_files_and_templates(self):
        for name in ("kept.jsonl", "kept.parquet"):
            self.assertEqual(mask(PAIRS, QWEN3, output=name).rows.to_list(), Containers.expected)
            self.assertTrue(Path(name).exists())
        rows, _ = mask(PAIRS, QWEN3, chat_template="Hi" + TOKENIZER.chat_template)
        self.assertTrue(TOKENIZER.decode(rows[0]["input_ids"]).startswith("Hi<|im_start|>"))
        with redirect_stdout(io.StringIO()) as printed, redirect_stderr(printed):
            self.assertEqual(distill(PAIRS, dry_run=True), [])
            mask(PAIRS, QWEN3, show=1)
        self.assertRegex(printed.getvalue(), r"(?s)6 × 4\?.*Row 1, from dataset\[0\]")

    def test_the_caller_gets_the_rejected_rows(self):
        rows, summary = mask([PAIRS[0], {"question": "Lost?"}], QWEN3, skip_bad=True)
        [rejected] = summary["rejected"]
        self.assertEqual(
            (len(rows), rejected["index"], json.loads(rejected["text"])), (1, 1, {"question": "Lost?"})
        )

    def test_equal_rows_are_cached_once(self):
        def cached():
            return set(Path(config.HF_DATASETS_CACHE).rglob("*"))

        mask(PAIRS, QWEN3)
        before = cached()
        mask(PAIRS, QWEN3)
        self.assertEqual(cached(), before)

    def test_a_trainers_files(self):
        rows, summary = prepare(SUMS, TOY, for_="llama-factory", output="for-factory")
        self.assertEqual(rows.to_list(), prepare(SUMS, TOY).rows.to_list())
        self.assertEqual(
            summary["training"]["command"], "llamafactory-cli train for-factory/train.llama-factory.yaml"
        )

    def test_the_command_has_a_name_of_its_own(self):
        subprocess.run(["pythinkpack", "--version"], check=True, capture_output=True)


class Pages(unittest.TestCase):
    def test_a_users_script_is_typed(self):
        script = Path(__file__).with_name("typed_script.py").read_text("utf-8")
        Path("script.py").write_text(script, "utf-8")
        flags = ["--strict", "--python-executable", sys.executable, "--cache-dir", os.devnull]
        # Checking PyTorch and transformers themselves takes minutes.
        Path("mypy.ini").write_text(
            "[mypy]\n[mypy-torch.*,transformers.*,datasets.*,numpy.*,peft.*,accelerate.*,pyarrow.*]\nfollow_imports = skip\n"
        )
        done = subprocess.run(
            [ROOT / ".venv/bin/mypy", *flags, "script.py"], capture_output=True, text=True, check=False
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_the_page_for_the_other_packages_users(self):
        page = (ROOT / "docs/reference/python.md").read_text("utf-8")
        code, printed = re.search(r"```python\n(.*?)```\s*```text\n(.*?)```", page, re.DOTALL).groups()
        with redirect_stdout(io.StringIO()) as shown:
            exec(code, {"tokenizer": TOKENIZER})  # noqa: S102
        self.assertEqual(shown.getvalue(), printed)
