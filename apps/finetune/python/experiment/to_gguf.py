"""Converts a model and its adapters for llama.cpp: to_gguf.py MODEL FOLDER TARGET [FOLDER TARGET]..."""

import json
import sys
from pathlib import Path
from typing import Any

from gguf import MODEL_ARCH, GGUFWriter, TokenType, get_tensor_name_map
from safetensors.numpy import load_file

MAX_LAYERS = 64
# The toy model's architecture and SmolLM2's, each with llama.cpp's name for its way of splitting words.
ARCHITECTURES = {"qwen3": (MODEL_ARCH.QWEN3, "gpt-2"), "llama": (MODEL_ARCH.LLAMA, "smollm")}
NAMES = {name: get_tensor_name_map(kind, MAX_LAYERS) for name, (kind, _) in ARCHITECTURES.items()}

Config = dict[str, Any]


def read_json(path: Path) -> Config:
    return dict(json.loads(path.read_text(encoding="utf-8")))


def name_of(module: str, config: Config) -> str:
    return str(NAMES[config["model_type"]][module])


def in_rope_order(tensor: Any, module: str, config: Config) -> Any:
    """For Llama, llama.cpp rotates neighbouring rows of a head, where transformers pairs its two halves."""
    if config["model_type"] != "llama" or not module.endswith(("q_proj", "k_proj")):
        return tensor
    halves = tensor.reshape(-1, 2, config["head_dim"] // 2, tensor.shape[1])
    return halves.swapaxes(1, 2).reshape(tensor.shape)


def add_model(writer: GGUFWriter, folder: Path, config: Config) -> None:
    writer.add_context_length(config["max_position_embeddings"])
    writer.add_embedding_length(config["hidden_size"])
    writer.add_feed_forward_length(config["intermediate_size"])
    writer.add_block_count(config["num_hidden_layers"])
    writer.add_head_count(config["num_attention_heads"])
    writer.add_head_count_kv(config["num_key_value_heads"])
    writer.add_key_length(config["head_dim"])
    writer.add_value_length(config["head_dim"])
    writer.add_rope_freq_base(config["rope_parameters"]["rope_theta"])
    writer.add_layer_norm_rms_eps(config["rms_norm_eps"])
    writer.add_eos_token_id(config["eos_token_id"])
    add_sampling(writer, read_json(folder / "generation_config.json"))
    add_tokenizer(writer, folder, config)
    for name, tensor in load_file(folder / "model.safetensors").items():
        module = name.removesuffix(".weight")
        writer.add_tensor(f"{name_of(module, config)}.weight", in_rope_order(tensor, module, config))


def add_sampling(writer: GGUFWriter, settings: Config) -> None:
    adders = {
        "temperature": writer.add_sampling_temp,
        "top_k": writer.add_sampling_top_k,
        "top_p": writer.add_sampling_top_p,
    }
    for name, add in adders.items():
        if settings.get("do_sample") and name in settings:
            add(settings[name])


def add_tokenizer(writer: GGUFWriter, folder: Path, config: Config) -> None:
    tokenizer = read_json(folder / "tokenizer.json")
    tokens = {index: (text, TokenType.NORMAL) for text, index in tokenizer["model"]["vocab"].items()}
    for added in tokenizer["added_tokens"]:
        tokens[added["id"]] = (
            added["content"],
            TokenType.CONTROL if added["special"] else TokenType.USER_DEFINED,
        )
    writer.add_tokenizer_model("gpt2")
    writer.add_tokenizer_pre(ARCHITECTURES[config["model_type"]][1])
    writer.add_token_list([tokens[index][0] for index in range(len(tokens))])
    writer.add_token_types([tokens[index][1] for index in range(len(tokens))])
    writer.add_token_merges([" ".join(pair) for pair in tokenizer["model"]["merges"]])
    writer.add_add_bos_token(False)
    writer.add_chat_template((folder / "chat_template.jinja").read_text(encoding="utf-8"))


def add_adapter(writer: GGUFWriter, folder: Path, config: Config) -> None:
    writer.add_type("adapter")
    writer.add_string("adapter.type", "lora")
    writer.add_float32("adapter.lora.alpha", read_json(folder / "adapter_config.json")["lora_alpha"])
    for name, tensor in load_file(folder / "adapter_model.safetensors").items():
        module, half, _ = name.removeprefix("base_model.model.").rsplit(".", 2)
        ordered = in_rope_order(tensor, module, config) if half == "lora_B" else tensor
        writer.add_tensor(f"{name_of(module, config)}.weight.{half.lower()}", ordered)


def convert(folder: Path, target: Path, config: Config) -> None:
    writer = GGUFWriter(target, config["model_type"])
    (add_adapter if (folder / "adapter_config.json").exists() else add_model)(writer, folder, config)
    writer.write_header_to_file()
    writer.write_kv_data_to_file()
    writer.write_tensors_to_file()
    writer.close()


if __name__ == "__main__":
    model_config = read_json(Path(sys.argv[1], "config.json"))
    for folder, target in zip(sys.argv[2::2], sys.argv[3::2], strict=True):
        convert(Path(folder), Path(target), model_config)
