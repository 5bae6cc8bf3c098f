"""Finds the files that a model's or an adapter's replies depend on."""

from pathlib import Path

ADAPTER_CONFIG = "adapter_config.json"
# A trainer's folder also holds its optimiser and its arguments, which are large or change for no reason.
PATTERNS = ("*.safetensors", "pytorch_model*.bin", "adapter_model.bin", "*config.json")


def folder_of(source: str, config: str, revision: str | None = None) -> Path:
    """A folder as it is, or the one that holds a Hub id's files."""
    if Path(source).is_dir():
        return Path(source)
    from huggingface_hub import hf_hub_download

    return Path(hf_hub_download(source, config, revision=revision)).parent


def files_in(folder: Path) -> list[str]:
    found = {path for pattern in PATTERNS for path in folder.glob(pattern)}
    return [str(path.absolute()) for path in sorted(found) if path.name != "tokenizer_config.json"]
