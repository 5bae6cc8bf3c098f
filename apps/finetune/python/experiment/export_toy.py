"""Writes the toy and its adapter for transformers and as GGUF: export_toy.py MODEL ADAPTER FOLDER."""

import json
import shutil
import sys
from pathlib import Path
from typing import Any

import numpy as np
from safetensors.numpy import load_file, save_file
from to_gguf import convert, read_json

# Qwen3's own settings, so that the toy stands in for a model that samples.
SAMPLING = {"do_sample": True, "temperature": 0.6, "top_k": 20, "top_p": 0.95}
# It gives the text that the toy was trained on. It also renders a thought, so that no command has to assume the tags.
CHAT_TEMPLATE = (
    "{% for message in messages %}<|{{ message.role }}|>"
    "{% if message.reasoning_content %}<think>\n{{ message.reasoning_content }}\n</think>\n\n{% endif %}"
    "{{ message.content }}<|end|>{% endfor %}{% if add_generation_prompt %}<|assistant|>{% endif %}"
)


def write_json(path: Path, value: dict[str, Any]) -> None:
    path.write_text(json.dumps(value, indent=2, sort_keys=True) + "\n", encoding="utf-8")


def copy(source: Path, target: Path, *names: str) -> None:
    target.mkdir(exist_ok=True)
    for name in names:
        shutil.copyfile(source / name, target / name)


def main(model: Path, adapter: Path, folder: Path) -> None:
    toy, collapsed = folder / "toy", folder / "collapsed"
    copy(model, toy, "tokenizer.json")
    (toy / "chat_template.jinja").write_text(CHAT_TEMPLATE, encoding="utf-8")
    # In 16 bits both forms together stay under 2 MB. The config still loads them in 32, and llama.cpp needs norms so.
    weights = load_file(model / "model.safetensors")
    halved = {name: each.astype(np.float16) if each.ndim > 1 else each for name, each in weights.items()}
    save_file(halved, toy / "model.safetensors", {"format": "pt"})
    config = {**read_json(model / "config.json"), "use_cache": True}
    write_json(toy / "config.json", config)
    tokens = {name: config[name] for name in ("eos_token_id", "pad_token_id")}
    write_json(toy / "generation_config.json", {**tokens, **SAMPLING})
    write_json(toy / "tokenizer_config.json", read_json(model / "tokenizer_config.json"))

    copy(adapter, collapsed, "adapter_model.safetensors")
    lora = read_json(adapter / "adapter_config.json")
    portable = {"base_model_name_or_path": toy.name, "target_modules": sorted(lora["target_modules"])}
    write_json(collapsed / "adapter_config.json", {**lora, **portable})

    for each in (toy, collapsed):
        convert(each, each.with_suffix(".gguf"), config)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
