"""The installed wheel. Run these with check.sh."""

import json
import re
import shutil
import subprocess
import sys
import unittest
import warnings
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

import pythinkpack
from datasets import Dataset
from pyarrow.parquet import write_table
from pythinkpack import GateError, OptionError, ThinkpackError, ThinkpackWarning, mask, stats
from samples import DEMO, QWEN3, ROOT, TOY, rows_of, thinkpack
from transformers import AutoTokenizer

TOKENIZER = AutoTokenizer.from_pretrained(QWEN3)
PAIRS = Dataset.from_dict({"question": ["6 × 4?", "你好\u2028👩‍🎨", "--help"], "answer": ["24", "Hi", "-1"]})


def trained(row):
    return TOKENIZER.decode([label for label in row["labels"] if label != -100])


class Command(unittest.TestCase):
    def test_runs_from_the_wheel_with_no_node_on_the_path(self):
        self.assertIsNone(shutil.which("node"))
        self.assertTrue(Path(pythinkpack.__file__).is_relative_to(sys.prefix))
        self.assertEqual(thinkpack("skill").stdout, (ROOT / "packages/cli/llms.txt").read_text("utf-8"))
        self.assertEqual(thinkpack("stats", DEMO / "after.jsonl", "--min-vr", 0.8).returncode, 3)

    def test_carries_what_the_command_loads_late(self):
        Path("prompt.yaml").write_text("extends: explain")
        Dataset.from_dict(PAIRS.to_dict()).save_to_disk("saved")
        write_table(PAIRS.data.table, "pairs.parquet", compression="zstd")
        for arguments in (
            ["mask", "saved", "--tokenizer", QWEN3, "--threads", 2, "-o", "rows.parquet"],
            ["distill", "pairs.parquet", "--prompt", "prompt.yaml", "--dry-run"],
            ["stats", DEMO / "before.jsonl", DEMO / "after.jsonl", "--html", "report.html"],
        ):
            done = thinkpack(*arguments)
            self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("<svg", Path("report.html").read_text("utf-8"))

    def test_encodes_as_transformers_does_where_tokens_are_only_in_the_config(self):
        shutil.copytree(QWEN3, "config-only")
        stored = json.loads(Path("config-only/tokenizer.json").read_text("utf-8"))
        stored["added_tokens"] = [token for token in stored["added_tokens"] if token["id"] < 151665]
        Path("config-only/tokenizer.json").write_text(json.dumps(stored), "utf-8")
        chat = [
            {"role": "user", "content": "6 × 4?"},
            {"role": "assistant", "content": "<think>\nSix fours.\n</think>\n\n24"},
        ]
        Path("chat.jsonl").write_text(json.dumps({"messages": chat}))
        [row] = rows_of(thinkpack("mask", "chat.jsonl", "--tokenizer", "config-only").stdout)
        reference = AutoTokenizer.from_pretrained("config-only")
        expected = reference.encode(reference.apply_chat_template(chat, tokenize=False))
        self.assertIn(reference.convert_tokens_to_ids("<think>"), expected)
        self.assertEqual(row["input_ids"], expected[: len(row["input_ids"])])
        self.assertLessEqual(len(expected) - len(row["input_ids"]), 1)

    def test_asks_a_server(self):
        # A handler with no methods answers every request with 501.
        with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as server:
            Thread(target=server.serve_forever).start()
            flags = ["--base-url", f"http://127.0.0.1:{server.server_port}", "--model", "m", "--retries", 0]
            asked = thinkpack("generate", DEMO / "data.jsonl", *flags)
            server.shutdown()
        self.assertRegex(asked.stderr, "error: .*501")

    def test_importing_it_loads_no_pytorch(self):
        program = "import sys, pythinkpack; assert not {'torch', 'datasets'} & set(sys.modules)"
        subprocess.run([sys.executable, "-c", program], check=True)


class Mask(unittest.TestCase):
    def test_gives_the_ids_of_transformers_and_a_summary_with_no_warning(self):
        with warnings.catch_warnings():
            warnings.simplefilter("error", ThinkpackWarning)
            rows, summary = mask(PAIRS, TOKENIZER, masked=["prompt", "think"])
        self.assertIsInstance(rows, Dataset)
        self.assertEqual(rows.column_names, ["input_ids", "labels", "attention_mask"])
        for pair, row in zip(PAIRS, rows, strict=True):
            turns = [
                {"role": "user", "content": pair["question"]},
                {"role": "assistant", "content": pair["answer"]},
            ]
            self.assertEqual(row["input_ids"], TOKENIZER.apply_chat_template(turns)["input_ids"])
            self.assertEqual(trained(row), f"{pair['answer']}<|im_end|>")
        self.assertEqual((summary["records"], summary["rows"]), (3, 3))

    def test_a_dataset_gives_the_rows_that_its_file_does(self):
        # A Dataset gives every message the keys of all, and every record the columns of all.
        records = rows_of((DEMO / "data.jsonl").read_text("utf-8"))
        columns = {name for record in records for name in record}
        dataset = Dataset.from_list([{name: record.get(name) for name in columns} for record in records])
        expected = thinkpack("mask", DEMO / "data.jsonl", "--tokenizer", QWEN3, "--train-reasoning").stdout
        for source in (dataset, iter(records), DEMO / "data.jsonl"):
            self.assertEqual(mask(source, QWEN3, train_reasoning=True).rows.to_list(), rows_of(expected))

    def test_takes_the_dataset_and_the_tokenizer_as_they_are_now(self):
        tokenizer = AutoTokenizer.from_pretrained(QWEN3)
        tokenizer.chat_template = "{{ greeting }}" + tokenizer.chat_template
        chosen = PAIRS.add_column("id", [7, 8, 9]).select([2, 0]).with_format("numpy")
        rows, _ = mask(chosen, tokenizer, keep_field=["id"], var={"greeting": "true"})
        self.assertEqual(list(rows["id"]), [9, 7])
        self.assertTrue(tokenizer.decode(rows[0]["input_ids"]).startswith("true<|im_start|>user\n--help"))

    def test_warnings_are_pythons_and_point_at_the_caller(self):
        with self.assertWarnsRegex(ThinkpackWarning, '"context"') as caught:
            mask(PAIRS.add_column("context", ["A long passage of text to read."] * 3), QWEN3)
        self.assertEqual(caught.filename, __file__)

    def test_errors_are_pythons_and_name_the_row(self):
        with self.assertRaisesRegex(ThinkpackError, r"^dataset\[1\]: "):
            mask([PAIRS[0], {"question": "And this?"}], QWEN3)
        with self.assertRaisesRegex(ThinkpackError, "picture"):
            mask([{**PAIRS[0], "image": object()}], QWEN3)
        with self.assertRaisesRegex(ValueError, "Did you mean max_length"):
            mask(PAIRS, QWEN3, max_lenght=5)
        with self.assertRaisesRegex(TypeError, "in a list"):
            mask(PAIRS[0], QWEN3)


class Stats(unittest.TestCase):
    def test_takes_texts(self):
        result = stats(["<think>Six fours.</think>24", "<think>\n\n</think>24", "<think>Six", "24"])
        self.assertEqual([result[name] for name in ("total", "vr", "er", "tr", "mr")], [4, *[0.25] * 4])
        self.assertEqual(stats(["Six"], prefixed=True)["tr"], 1)
        self.assertEqual(stats(["Six</think>24"], TOKENIZER, prefixed=False)["mr"], 1)

    def test_gives_what_the_command_prints(self):
        records = rows_of((DEMO / "after.jsonl").read_text("utf-8"))
        flags = ["--gold", "gold", "--grader", "number", "-k", "1", "--json"]
        expected = json.loads(thinkpack("stats", DEMO / "after.jsonl", *flags).stdout)
        result = stats(Dataset.from_list(records), gold="gold", grader="number", k=[1])
        self.assertEqual({**result, "name": ""}, {**expected, "name": ""})

    def test_a_failed_gate_carries_the_figures(self):
        with self.assertRaises(GateError) as caught:
            stats(DEMO / "after.jsonl", min_vr=0.8)
        self.assertEqual(caught.exception.result["vr"], 0.2)
        with self.assertRaises(OptionError):
            stats(["24"], min_vr=80)


class Readme(unittest.TestCase):
    def test_the_first_example_prints_what_it_says(self):
        page = (ROOT / "apps/python/README.md").read_text("utf-8")
        code, printed = re.search(r"```python\n(.*?)```\s*```text\n(.*?)```", page, re.DOTALL).groups()
        program = code.replace('"Qwen/Qwen3-0.6B"', repr(str(TOY)))
        done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)
        self.assertEqual(done.stdout, printed, done.stderr)
