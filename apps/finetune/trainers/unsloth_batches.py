"""Unsloth trains only on a GPU. This builds one pass of batches with its own data code: unsloth_batches.py ROWS"""

import os
import sys

# Unsloth's own switch for machines with no GPU. It then leaves TRL's trainer as it is.
os.environ["UNSLOTH_ALLOW_CPU"] = "1"

import unsloth  # noqa: F401
from datasets import load_dataset
from transformers import AutoModelForCausalLM, AutoTokenizer
from trl import SFTConfig, SFTTrainer
from unsloth_zoo.dataset_utils import sft_prepare_dataset

setattr(SFTTrainer, "_prepare_dataset", sft_prepare_dataset)  # noqa: B010
tokenizer = AutoTokenizer.from_pretrained("model")
rows = load_dataset("json", data_files=sys.argv[1], split="train")
if "messages" in rows.column_names:
    # Its notebooks render a column of text.
    rows = rows.map(
        lambda row: {"text": tokenizer.apply_chat_template(row["messages"], tokenize=False)},
        remove_columns="messages",
    )
config = SFTConfig("tuned", use_cpu=True, bf16=False, report_to="none", loss_type="nll", dataset_num_proc=1)
trainer = SFTTrainer(
    AutoModelForCausalLM.from_pretrained("model"), config, train_dataset=rows, processing_class=tokenizer
)
for _ in trainer.get_train_dataloader():
    pass
