"""Trains adapters with TRL's DPO or KTO trainer: prefer.py SETTINGS_AS_JSON"""

import json
import sys

from datasets import load_dataset
from peft import LoraConfig
from transformers import AutoModelForCausalLM, AutoTokenizer, set_seed
from trl import DPOConfig, DPOTrainer, KTOConfig, KTOTrainer

settings = json.loads(sys.argv[1])
set_seed(settings["seed"])
rows = load_dataset("json", data_files=settings["data"], split="train")
is_kto = "label" in rows.column_names
config = (KTOConfig if is_kto else DPOConfig)(
    settings["out"],
    max_length=None,
    max_steps=settings["steps"],
    per_device_train_batch_size=settings["batchSize"],
    learning_rate=settings["learningRate"],
    seed=settings["seed"],
    use_cpu=True,
    bf16=False,
    activation_checkpointing=False,
    save_strategy="no",
    report_to="none",
    **({"loss_type": ["sigmoid", "sft"]} if settings["hasSftTerm"] else {}),
)
rank = settings["loraRank"]
trainer = (KTOTrainer if is_kto else DPOTrainer)(
    AutoModelForCausalLM.from_pretrained(settings["model"]),
    args=config,
    train_dataset=rows,
    processing_class=AutoTokenizer.from_pretrained(settings["model"]),
    peft_config=LoraConfig(r=rank, lora_alpha=2 * rank, target_modules="all-linear", task_type="CAUSAL_LM"),
)
trainer.train()
trainer.save_model()
