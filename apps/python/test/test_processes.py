"""Interrupts, crashes and forks leave no process behind, and no wrong reply. Run these with check.sh."""

import os
import signal
import subprocess
import sys
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from unittest.mock import patch

import psutil
from pythinkpack import ThinkpackError, generate, prepare, stats
from samples import DEMO, TOY, rows_of
from transformers import AutoModelForCausalLM

RECORDS = rows_of((DEMO / "toy-train.jsonl").read_text("utf-8"))[:12]


def nodes():
    return [child for child in psutil.Process().children() if child.name().startswith(("node", "MainThread"))]


def count(number):
    return stats(["<think>So.</think>1"] * number)["total"]


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def toy_that(act, at_step):
    """The model, and a list that grows with each of its steps."""
    model, steps = AutoModelForCausalLM.from_pretrained(TOY).train(), []

    def step(*_):
        steps.append(None)
        if len(steps) == at_step:
            act()

    model.register_forward_pre_hook(step)
    return model, steps


class Case(unittest.TestCase):
    def wait_until(self, holds):
        deadline = time.monotonic() + 120
        while not holds():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)


class Functions(Case):
    def test_one_process_serves_every_call_in_the_callers_folder_and_environment(self):
        count(1)
        (node,) = nodes()
        Path("elsewhere").mkdir()
        Path("elsewhere/outputs.jsonl").write_text('{"output": "1"}\n' * 3)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir("elsewhere")
        with self.assertWarns(UserWarning):
            self.assertEqual(stats("outputs.jsonl")["total"], 3)
        with patch.dict(os.environ, HF_HUB_CACHE="/moved"), self.assertRaisesRegex(ThinkpackError, "/moved"):
            stats(["1"], "someone/model")
        with self.assertRaisesRegex(ThinkpackError, "standard input: it is empty"):
            stats("-")
        self.assertEqual((count(2), nodes()), (2, [node]))

    def test_ctrl_c_ends_node_and_a_named_run_resumes(self):
        # A process that a shell starts in the background ignores this signal.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        model, steps = toy_that(lambda: os.kill(os.getpid(), signal.SIGINT), 100)
        options = {"cache_scope": "interrupted", "concurrency": 1}
        with self.assertRaises(KeyboardInterrupt):
            prepare(RECORDS, model, **options)
        self.assertEqual((nodes(), model.training, count(5)), ([], True, 5))

        steps.clear()
        with patch.object(os, "kill"):
            resumed, resumed_steps = prepare(RECORDS, model, **options).rows.to_list(), len(steps)
            self.assertEqual(resumed, prepare(RECORDS, model, concurrency=1).rows.to_list())
        self.assertLess(resumed_steps, len(steps) - resumed_steps)

    def test_a_crash_of_node_is_an_error_and_the_next_call_works(self):
        model, _ = toy_that(lambda: nodes()[0].kill(), 3)
        with self.assertRaisesRegex(ThinkpackError, "Node process ended with signal 9"):
            generate(["1+1"], model)
        self.assertEqual(count(2), 2)
        # The call comes while the idle process is still dying.
        for number in range(3, 8):
            (idle,) = nodes()
            idle.kill()
            self.assertEqual(count(number), number)

    def test_threads_and_forks_each_get_their_own_replies(self):
        numbers = list(range(1, 13))
        with ThreadPoolExecutor(3) as threads:
            self.assertEqual(list(threads.map(count, numbers)), numbers)
        (node,) = nodes()
        with get_context("fork").Pool(2) as pool:
            self.assertEqual(pool.map(count, numbers, 1), numbers)
            theirs = set(psutil.Process().children(recursive=True)) - set(psutil.Process().children())
        self.assertTrue(theirs)
        self.wait_until(lambda: all(map(is_gone, theirs)))
        self.assertEqual((count(4), nodes()), (4, [node]))

    def test_node_ends_with_a_killed_python_although_its_fork_lives_on(self):
        program = "import os, sys, pythinkpack; pythinkpack.stats(['<think>So.</think>1']); os.fork() and print(flush=True); sys.stdin.read()"
        with subprocess.Popen([sys.executable, "-c", program], stdin=-1, stdout=-1) as python:
            python.stdout.readline()
            node, fork = sorted(
                psutil.Process(python.pid).children(), key=lambda each: "-c" in each.cmdline()
            )
            python.kill()
            self.wait_until(lambda: is_gone(node))
            self.assertFalse(is_gone(fork))


class Command(Case):
    def start(self, name):
        """A long run, once it has stored a thought. Gives Node's process and the model's."""
        flags = ["--model", TOY, "--concurrency", "1", "--cache", name, "-o", f"{name}/rows.jsonl"]
        Path(name).mkdir()
        command = subprocess.Popen(
            ["thinkpack", "prepare", DEMO / "toy-train.jsonl", *flags], stderr=-1, text=True
        )
        self.addCleanup(command.kill)
        self.wait_until(lambda: any(Path(name).glob("v2/loose/*")))
        (model,) = psutil.Process(command.pid).children()
        return command, model

    def test_the_models_process_ends_with_the_command(self):
        for ending, status in ((signal.SIGINT, 130), (signal.SIGKILL, -9)):
            command, model = self.start(ending.name)
            command.send_signal(ending)
            self.assertNotIn("Traceback", command.communicate()[1])
            self.assertEqual(command.returncode, status)
            self.wait_until(lambda model=model: is_gone(model))

    def test_the_command_says_that_the_models_process_was_killed(self):
        command, model = self.start("killed")
        model.kill()
        self.assertRegex(command.communicate()[1], "(?s)error: .*SIGKILL.*memory.*to resume")
        self.assertEqual((command.returncode, list(Path("killed").glob("*rows*"))), (1, []))
