"""Finds the files that a model's or an adapter's replies depend on."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .host import Refusal

ADAPTER_CONFIG = "adapter_config.json"
# A trainer's folder also holds its optimiser and its arguments, which are large or change for no reason.
PATTERNS = ("*.safetensors", "pytorch_model*.bin", "adapter_model.bin", "*config.json")


def folder_of(source: str, config: str, revision: str | None = None) -> Path:
    """A folder as it is, or the one that holds a Hub id's files."""
    if Path(source).is_dir():
        return Path(source)
    from huggingface_hub import hf_hub_download

    return Path(hf_hub_download(source, config, revision=revision)).parent


@contextmanager
def finding(source: str) -> Iterator[None]:
    """A misspelt folder is tried as a Hub id, and the Hub's own error does not say so."""
    from huggingface_hub.errors import HFValidationError

    try:
        yield
    except (OSError, HFValidationError) as error:
        if Path(source).exists():
            raise
        raise Refusal(
            f'There is no folder "{source}" in {Path.cwd()}, so it was tried as a Hub id. {error}'
        ) from error


def adapter_folder(adapter: str) -> Path:
    if Path(adapter).exists() and not Path(adapter, ADAPTER_CONFIG).is_file():
        raise Refusal(f"{adapter} is not a PEFT adapter's folder, which has an {ADAPTER_CONFIG}. Name one.")
    with finding(adapter):
        return folder_of(adapter, ADAPTER_CONFIG)


def files_in(folder: Path) -> list[str]:
    found = {path for pattern in PATTERNS for path in folder.glob(pattern)}
    return [str(path.absolute()) for path in sorted(found) if path.name != "tokenizer_config.json"]
