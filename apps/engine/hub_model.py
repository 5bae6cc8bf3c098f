"""Fills a folder with the model from the Hub, a LoRA adapter of seeded noise, and two copies of the tokenizer."""

import json
import sys
from pathlib import Path

import numpy as np
from huggingface_hub import snapshot_download
from safetensors import safe_open
from safetensors.numpy import save_file
from tokenizers import Tokenizer, processors

MODEL = "HuggingFaceTB/SmolLM2-135M-Instruct"
TOKENIZER_FILES = ["config.json", "tokenizer.json", "tokenizer_config.json"]
BOS = "<|im_start|>"
RANK = 8
DEVIATION = 0.06
TARGETS = ["q_proj", "v_proj"]


def write_adapter(weights: Path, folder: Path) -> None:
    random = np.random.RandomState(0)
    tensors = {}
    with safe_open(weights, "np") as model:
        for name in sorted(model.keys()):
            module = name.removesuffix(".weight")
            if module.endswith(tuple(TARGETS)):
                outputs, inputs = model.get_slice(name).get_shape()
                for half, shape in (("A", (RANK, inputs)), ("B", (outputs, RANK))):
                    noise = random.normal(0, DEVIATION, shape).astype(np.float32)
                    tensors[f"base_model.model.{module}.lora_{half}.weight"] = noise
    folder.mkdir()
    save_file(tensors, folder / "adapter_model.safetensors")
    config = {"peft_type": "LORA", "r": RANK, "lora_alpha": RANK, "target_modules": TARGETS}
    (folder / "adapter_config.json").write_text(json.dumps(config), encoding="utf-8")


def add_bos(path: Path) -> None:
    tokenizer = Tokenizer.from_file(str(path))
    special = [(BOS, tokenizer.token_to_id(BOS))]
    tokenizer.post_processor = processors.TemplateProcessing(single=f"{BOS} $A", special_tokens=special)
    tokenizer.save(str(path))


def main(out: Path) -> None:
    snapshot_download(
        MODEL, local_dir=out / "smollm2", allow_patterns=[*TOKENIZER_FILES, "model.safetensors"]
    )
    write_adapter(out / "smollm2/model.safetensors", out / "noise")
    for copy in ("tokenizer", "tokenizer-add-bos"):
        (out / copy).mkdir()
        for name in TOKENIZER_FILES:
            (out / copy / name).write_bytes((out / "smollm2" / name).read_bytes())
    # SmolLM2 asks for no BOS, so only this copy can show a doubled one.
    add_bos(out / "tokenizer-add-bos/tokenizer.json")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
