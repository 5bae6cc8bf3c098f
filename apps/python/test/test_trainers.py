"""Preferences, pictures and rewards, in TRL's real trainers. Run these with check.sh."""

import pickle
import re
import unittest

from datasets import Dataset
from peft import LoraConfig
from PIL import Image
from pythinkpack import (
    OptionError,
    ThinkpackWarning,
    audit,
    generate,
    grader_reward,
    prepare,
    protect,
    reasoning_reward,
    stats,
)
from samples import DEMO, QWEN3, ROOT, TOY, logged, rows_of
from transformers import (
    AutoTokenizer,
    CLIPImageProcessorPil,
    LlavaConfig,
    LlavaForConditionalGeneration,
    LlavaProcessor,
)
from trl import DPOConfig, DPOTrainer, GRPOConfig, GRPOTrainer, KTOConfig, KTOTrainer, SFTConfig, SFTTrainer

SETTINGS = {
    "use_cpu": True,
    "bf16": False,
    "report_to": "none",
    "save_strategy": "no",
    "disable_tqdm": True,
    "activation_checkpointing": False,
}
SUMS = rows_of((DEMO / "toy-train.jsonl").read_text("utf-8"))
PAIRS = [
    {"prompt": each["question"], "chosen": each["answer"], "rejected": each["answer"][1]} for each in SUMS
]
SFT_TERM = {"loss_type": ["sigmoid", "sft"]}
EMPTY = "<think>\n\n</think>\n\n"


def say(role, content):
    return {"role": role, "content": content}


def dpo(rows, **settings):
    lora = LoraConfig(r=16, lora_alpha=32, target_modules="all-linear")
    return DPOTrainer(
        str(TOY), args=DPOConfig("dpo", **SETTINGS, **settings), train_dataset=rows, peft_config=lora
    )


class Preferences(unittest.TestCase):
    def test_dpo_keeps_the_reasoning_and_learns_the_preference(self):
        rows = prepare(PAIRS, TOY).rows
        self.assertEqual(audit(dpo(rows.take(32)))["verdict"], "risky")
        trainer = dpo(rows, max_steps=150, learning_rate=5e-4, **SFT_TERM)
        self.assertEqual(audit(trainer, max_rows=64)["verdict"], "safe")
        trainer.train()
        outputs = generate(DEMO / "toy-test.jsonl", trainer.model, TOY, temperature=0, max_tokens=80)
        result = stats(outputs, gold="answer", grader=lambda answer, gold: answer == f"[{gold}]")
        self.assertGreaterEqual(result["vr"], 0.95)
        self.assertGreaterEqual(result["pass_at_1"], 0.9)

    def test_plain_pairs_collapse(self):
        chats = [
            {
                "prompt": [say("user", each["prompt"])],
                **{side: [say("assistant", each[side])] for side in ("chosen", "rejected")},
            }
            for each in PAIRS[:8]
        ]
        report = audit(dpo(Dataset.from_list(chats)))
        self.assertEqual((report["verdict"], report["answers_without_block"]), ("collapses", 8))
        with self.assertRaisesRegex(OptionError, "use prepare"):
            protect(dpo(Dataset.from_list(chats)))

    def test_kto_is_audited_by_its_good_answers(self):
        labelled = [
            {"prompt": each["prompt"], "completion": each[side], "label": side == "chosen"}
            for each in PAIRS[:8]
            for side in ("chosen", "rejected")
        ]
        trainer = KTOTrainer(
            str(TOY), args=KTOConfig("kto", **SETTINGS), train_dataset=prepare(labelled, TOY).rows
        )
        report = audit(trainer)
        self.assertEqual((report["verdict"], report["turns"], report["thoughts_trained"]), ("safe", 8, 8))


# As Qwen's vision models have it, a message is a list of parts, and an answer with no thought gets an empty block.
VISION_TEMPLATE = (
    "{% for message in messages %}<|{{ message.role }}|>"
    "{% if message.role == 'assistant' %}<think>\n{{ message.reasoning_content }}\n</think>\n\n{% endif %}"
    "{% if message.content is string %}{{ message.content }}{% else %}"
    "{% for part in message.content %}{{ '<image>' if part.type == 'image' else part.text }}{% endfor %}{% endif %}<|end|>"
    "{% endfor %}{% if add_generation_prompt %}<|assistant|>{% endif %}"
)


def on_pictures(**settings):
    tokenizer = AutoTokenizer.from_pretrained(TOY, extra_special_tokens={"image_token": "<image>"})
    images = CLIPImageProcessorPil(size={"shortest_edge": 16}, crop_size={"height": 16, "width": 16})
    processor = LlavaProcessor(
        images, tokenizer, 8, "default", VISION_TEMPLATE, num_additional_image_tokens=1
    )
    small = {"hidden_size": 8, "intermediate_size": 8, "num_hidden_layers": 2, "num_attention_heads": 2}
    config = LlavaConfig(
        vision_config={"model_type": "clip_vision_model", "image_size": 16, "patch_size": 8, **small},
        text_config={"model_type": "qwen3", "vocab_size": len(tokenizer), "num_key_value_heads": 2, **small},
        image_token_index=tokenizer.image_token_id,
    )
    picture = Image.open(ROOT / "docs/guides/report.png").convert("RGB")
    records = [
        {
            "images": [picture.crop((0, 60 * at, 300, 60 * at + 200))],
            "messages": [
                {**say("user", "What is this?" + " Say." * at), "reasoning_content": ""},
                {**say("assistant", "A report."), "reasoning_content": "" if at % 2 else "It has bars."},
            ],
        }
        for at in range(4)
    ]
    arguments = SFTConfig("pictures", max_length=None, per_device_train_batch_size=2, **SETTINGS, **settings)
    model = LlavaForConditionalGeneration(config)
    return SFTTrainer(model, arguments, train_dataset=Dataset.from_list(records), processing_class=processor)


class Protect(unittest.TestCase):
    def test_a_vision_model_trains_on_masked_labels_from_workers(self):
        trainer = on_pictures(dataloader_num_workers=2, num_train_epochs=1)
        self.assertEqual(audit(trainer)["verdict"], "collapses")
        protect(trainer)
        report = protect(trainer)
        self.assertEqual(
            [report[name] for name in ("verdict", "thoughts_trained", "empty_blocks_masked")], ["safe", 2, 2]
        )

        batches, compute_loss = [], trainer.compute_loss
        trainer.compute_loss = lambda model, batch, **more: (
            batches.append(dict(batch)),
            compute_loss(model, batch, **more),
        )[1]
        trainer.train()
        trained = [
            trainer.processing_class.decode(row[row >= 0]) for batch in batches for row in batch["labels"]
        ]
        self.assertEqual(
            sorted(text.split("<|assistant|>")[1] for text in trained),
            ["<think>\nIt has bars.\n</think>\n\nA report.<|end|>"] * 2 + ["A report.<|end|>"] * 2,
        )
        self.assertTrue(all(len(batch["pixel_values"]) == 2 for batch in batches))

        # A worker that is spawned gets the collator this way.
        sent = pickle.loads(pickle.dumps(trainer.data_collator))
        self.assertTrue(
            sent([trainer.train_dataset[1]])["labels"].equal(
                trainer.data_collator([trainer.train_dataset[1]])["labels"]
            )
        )

    def test_it_says_where_a_mask_cannot_help(self):
        def on_text(block, **settings):
            texts = [
                f"<|user|>{each['question']}<|end|><|assistant|>{block}{each['answer']}<|end|>"
                for each in SUMS[:8]
            ]
            return SFTTrainer(
                str(TOY),
                SFTConfig("text", **SETTINGS, **settings),
                train_dataset=Dataset.from_dict({"text": texts}),
            )

        with self.assertWarnsRegex(ThinkpackWarning, "collapses.*cannot help an answer that has no block"):
            protect(on_text(""))
        with self.assertWarnsRegex(ThinkpackWarning, "risky.*cannot add thoughts"):
            self.assertEqual(protect(on_text(EMPTY, packing=True))["empty_blocks_masked"], 8)


class Rewards(unittest.TestCase):
    texts = ("<think>Six fours.</think>24", "<think>Five.</think>20", f"{EMPTY}24", "24", "<think>It is 24")

    def test_only_a_closed_thought_earns(self):
        chats = [[say("assistant", text)] for text in self.texts]
        for completions in (list(self.texts), chats):
            self.assertEqual(reasoning_reward(completions=completions), [1, 1, 0, 0, 0])
            self.assertEqual(grader_reward(completions=completions, solution=["24"] * 5), [1, 0, 0, 0, 0])
        lenient = grader_reward(grader="number", gold="n", needs_reasoning=False)
        self.assertEqual(lenient(completions=chats, n=[24, None, 24, 24, 24]), [1, None, 1, 1, 0])
        with self.assertRaisesRegex(OptionError, "answer or solution"):
            grader_reward(completions=chats, solution=["24"] * 5, answer=["24"] * 5)

    def test_as_verl_calls_them(self):
        given = {"data_source": "sums", "ground_truth": "24", "extra_info": {}}
        self.assertEqual([grader_reward(solution_str=text, **given) for text in self.texts], [1, 0, 0, 0, 0])
        self.assertEqual(grader_reward("sums", self.texts[0], "24", None), 1)
        self.assertEqual(reasoning_reward(solution_str="Hm.</think>24", **given, tokenizer=str(QWEN3)), 0)
        self.assertEqual(
            pickle.loads(pickle.dumps(reasoning_reward))(solution_str="Hm.</think>24", prefixed=True), 1
        )

    def test_tags_that_the_trainer_drops_are_read_from_the_ids(self):
        tokenizer = AutoTokenizer.from_pretrained(TOY, extra_special_tokens=["[THINK]", "[/THINK]"])
        tokenizer.chat_template = tokenizer.chat_template.replace("<think>", "[THINK]").replace(
            "</think>", "[/THINK]"
        )
        ids = [
            tokenizer.encode(f"[THINK]{thought}[/THINK]24<|end|>") + [len(tokenizer)]
            for thought in ("Hm.", "")
        ]
        completions = tokenizer.batch_decode(ids, skip_special_tokens=True)
        self.assertEqual(completions, ["Hm.24", "24"])
        self.assertEqual(reasoning_reward(tokenizer)(completions=completions, completion_ids=ids), [1, 0])

    def test_in_a_real_grpo_trainer(self):
        (code,) = re.findall(
            r"```python\n(from pythinkpack import grader_reward.*?)```",
            (ROOT / "docs/guides/training.md").read_text("utf-8"),
            re.DOTALL,
        )
        dataset = Dataset.from_list(
            [{"prompt": [say("user", each["question"])], "answer": each["answer"][1]} for each in SUMS[:8]]
        )
        for limit, expected in ((80, 1), (6, 0)):
            config = GRPOConfig(
                "grpo",
                max_steps=1,
                logging_steps=1,
                num_generations=4,
                max_completion_length=limit,
                top_k=1,
                **SETTINGS,
            )
            names = {
                "GRPOTrainer": GRPOTrainer,
                "model": str(TOY),
                "tokenizer": AutoTokenizer.from_pretrained(TOY),
                "config": config,
                "dataset": dataset,
            }
            exec(code, names)  # noqa: S102
            for reward in ("reasoning_reward", "grader_reward"):
                self.assertEqual(logged(names["trainer"], f"rewards/{reward}/mean"), {1: expected})
