"""Hands Python's objects to the command, as files."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date, time
from decimal import Decimal
from inspect import signature
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Protocol

from .errors import OptionError

FilePath = str | os.PathLike[str]
Records = FilePath | Iterable[Mapping[str, Any] | str]


class Saveable(Protocol):
    """A transformers tokenizer or processor."""

    def save_pretrained(self, save_directory: str, /) -> Any: ...


Tokenizer = FilePath | Saveable


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with TemporaryDirectory(prefix="thinkpack-") as folder:
        yield Path(folder)


def as_json(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, date | time | Decimal):
        return str(value)
    # A picture or a recording must reach the reader as something, so that it is refused or named and not passed over.
    return {"python_object": type(value).__name__}


def records_file(records: Records, path: Path, text_field: str | None = None) -> str:
    """A file of the records. A bare text becomes a record with `text_field`, where there is one."""
    if isinstance(records, str | os.PathLike):
        return os.fspath(records)
    if isinstance(records, Mapping) or hasattr(records, "iloc"):
        raise TypeError(
            f"Expected records, not a {type(records).__name__}. "
            'Give one split of a DatasetDict, such as data["train"], or a DataFrame\'s to_dict("records").'
        )
    encode = json.JSONEncoder(default=as_json).encode
    with path.open("w", encoding="utf-8") as file:
        for record in records:
            row = {text_field: record} if text_field and isinstance(record, str) else record
            file.write(encode(row) + "\n")
    return str(path)


def tokenizer_source(tokenizer: Tokenizer, scratch: Path) -> str:
    """A tokenizer is saved as it is now, with any template or token that was added after loading."""
    if isinstance(tokenizer, str | os.PathLike):
        return os.fspath(tokenizer)
    folder = str(scratch / "tokenizer")
    # With mistral-common installed, a Mistral tokenizer otherwise writes only its own tekken.json.
    takes_format = "save_format" in signature(tokenizer.save_pretrained).parameters
    tokenizer.save_pretrained(folder, **({"save_format": "hf"} if takes_format else {}))
    return folder


def model_options(model: Any, tokenizer: Tokenizer | None, scratch: Path) -> dict[str, Any]:
    """The options that name a model and its tokenizer. An object stays in Python, and the command gets only a name."""
    if model is None or isinstance(model, str | os.PathLike):
        options = {"model": model and os.fspath(model)}
    else:
        if not hasattr(model, "generate"):
            raise TypeError(
                f"Expected a model that generates, not a {type(model).__name__}. "
                "Give a transformers or PEFT model, a vllm.LLM, a folder or a Hub id."
            )
        options = {"model": f"the {type(model).__name__} in memory"}
        if tokenizer is None:
            tokenizer = model.get_tokenizer() if hasattr(model, "get_tokenizer") else model.name_or_path
        if isinstance(tokenizer, str) and not tokenizer:
            raise OptionError("The model does not say where its tokenizer is. Give that as tokenizer.")
    return {**options, "tokenizer": None if tokenizer is None else tokenizer_source(tokenizer, scratch)}
