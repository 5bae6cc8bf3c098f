"""Python's own kinds of value reach `parse`, `grade` and the rewards unchanged, or are refused. Run these with check.sh."""

import unittest
from fractions import Fraction

import pandas
from pythinkpack import OptionError, grade, parse, reasoning_reward, stats

OUTPUT = "<think>So.</think>1/2"


class Values(unittest.TestCase):
    def test_a_function_gets_the_gold_value_itself(self):
        self.assertTrue(grade(OUTPUT, Fraction(1, 2), lambda answer, gold: Fraction(answer) == gold))
        self.assertTrue(grade(OUTPUT, {"1/2", "0.5"}, lambda answer, gold: answer in gold))
        with self.assertRaisesRegex(OptionError, "is a set"):
            stats(
                [{"output": OUTPUT, "gold": {"1/2"}}], gold="gold", grader=lambda answer, gold: answer in gold
            )

    def test_a_generator_is_read_and_a_table_is_refused(self):
        self.assertEqual([each.answer for each in parse(map(str.strip, [OUTPUT] * 2))], ["1/2"] * 2)
        with self.assertRaisesRegex(TypeError, "Give its column"):
            parse(pandas.DataFrame({"output": [OUTPUT]}))

    def test_a_block_with_only_a_tag_earns_nothing(self):
        completions = ["<think>\n<think>\n\n</think>2", "<think><|im_start|></think>2", OUTPUT]
        self.assertEqual(reasoning_reward(completions=completions), [0, 0, 1])
