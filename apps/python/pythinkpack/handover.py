"""Hands Python's objects to the command, as files."""

import json
import os
import re
import shutil
import weakref
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date, time
from decimal import Decimal
from inspect import signature
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import Any, Protocol, cast
from urllib.parse import quote, unquote

from .errors import OptionError

FilePath = str | os.PathLike[str]


class Frame(Protocol):
    """A DataFrame of pandas or Polars."""

    @property
    def columns(self) -> Any: ...


Records = FilePath | Frame | Iterable[Mapping[str, Any] | str | Sequence[Any]]
# The folder of the files that stand for DataFrames, whose rows are reached by `iloc`.
FRAMES = "iloc"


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
    if hasattr(value, "as_typescript"):
        return value.as_typescript()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, date | time | Decimal):
        return str(value)
    # A picture or a recording must reach the reader as something, so that it is refused or named and not passed over.
    return {"python_object": type(value).__name__}


def splits_of(records: Records) -> dict[str, Any]:
    """Those of a DatasetDict, and none for anything else."""
    is_split = isinstance(records, Mapping) and all(
        hasattr(each, "column_names") for each in records.values()
    )
    return (
        {str(name): split for name, split in records.items()}
        if is_split and isinstance(records, Mapping)
        else {}
    )


def items_of(records: Any) -> Iterable[Any]:
    if hasattr(records, "iloc"):
        # pandas fills the gaps of any column with NaN.
        filled = records.astype(object).where(records.notna(), None)
        return list(filled.to_dict("records") if hasattr(filled, "columns") else filled)
    if isinstance(records, Mapping):
        raise TypeError(f"Expected records, not a {type(records).__name__}. Put one record in a list.")
    for method in ("to_dicts", "to_pylist"):
        if hasattr(records, method):
            return list(getattr(records, method)())
    return cast(Iterable[Any], records)


def as_record(item: Any, text_field: str | None) -> Any:
    """A bare list is a conversation or a task's outputs, and any other bare value is the record's `text_field`."""
    if isinstance(item, Mapping):
        return item
    if isinstance(item, list | tuple) and text_field != "output":
        return {"messages": item}
    return {text_field: item} if text_field else item


def records_file(
    records: Records, path: Path, text_field: str | None = None, split: str | None = None
) -> str:
    if isinstance(records, str | os.PathLike):
        return os.fspath(records)
    encode = json.JSONEncoder(default=as_json).encode
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8") as file:
        for item in items_of(records):
            record = as_record(item, text_field)
            file.write(encode({"split": split, **record} if split else record) + "\n")
    return str(path)


def split_file(scratch: Path, argument: str, split: str) -> Path:
    return scratch / argument / quote(split, safe="").replace(".", "%2E")


def hand_over(records: Records, scratch: Path, argument: str, text_field: str | None = None) -> list[str]:
    """Files of the records, named so that messages can point at the `argument`. A split's records get its name."""
    if splits := splits_of(records):
        return [
            records_file(rows, split_file(scratch, argument, name), text_field, name)
            for name, rows in splits.items()
        ]
    folder = scratch / FRAMES if hasattr(records, "iloc") else scratch
    return [records_file(records, folder / f"{argument}.jsonl", text_field)]


def name_arguments(text: str, scratch: Path | None) -> str:
    """Turns a place in a temporary file into one in the caller's argument, such as `dataset[2]`."""
    if scratch is None or str(scratch) not in text:
        return text

    def rename(found: re.Match[str]) -> str:
        frame, argument, split, row = found.groups()
        # The text may be JSON, in which a name's quotes would end a string.
        name = split and re.sub(r"[^\w .-]", "?", unquote(split))
        key = f"['{name}']" if name else ""
        return f"{argument}{key}" + (f"{'.iloc' if frame else ''}[{int(row) - 1}]" if row else "")

    place = rf"[/\\]({FRAMES}[/\\])?(\w+)(?:[/\\]([\w%~-]+))?(?:\.jsonl)?(?:, row (\d+)(?: \(line \d+\))?)?"
    return re.sub(re.escape(str(scratch)) + place, rename, text)


def tokenizer_source(tokenizer: Tokenizer, scratch: Path) -> str:
    """A tokenizer is saved as it is now, with any template or token that was added after loading."""
    if isinstance(tokenizer, str | os.PathLike):
        return os.fspath(tokenizer)
    folder = str(scratch / "tokenizer")
    # With mistral-common installed, a Mistral tokenizer otherwise writes only its own tekken.json.
    takes_format = "save_format" in signature(tokenizer.save_pretrained).parameters
    tokenizer.save_pretrained(folder, **({"save_format": "hf"} if takes_format else {}))
    return folder


class SavedTokenizer:
    """A tokenizer's files, for calls that are too many to save it for each. They go when this does."""

    def __init__(self, tokenizer: Saveable) -> None:
        folder = mkdtemp(prefix="thinkpack-")
        weakref.finalize(self, remove_own, folder, os.getpid())
        self.source, self.state = tokenizer_source(tokenizer, Path(folder)), state_of(tokenizer)


def remove_own(folder: str, owner: int) -> None:
    """A data loader's worker has a copy of each object, and must leave the files to its parent."""
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def state_of(tokenizer: Any) -> str:
    """What people change in a tokenizer after loading it."""
    inner = getattr(tokenizer, "tokenizer", tokenizer)
    return repr([tokenizer.chat_template, inner.eos_token, inner.get_added_vocab()])


saved: "weakref.WeakKeyDictionary[Saveable, SavedTokenizer]" = weakref.WeakKeyDictionary()


def kept_tokenizer(tokenizer: Tokenizer | None) -> dict[str, Any]:
    """The settings that name a tokenizer to a call that keeps it loaded."""
    if tokenizer is None:
        return {}
    if isinstance(tokenizer, str | os.PathLike):
        path = Path(tokenizer).absolute()
        if not path.exists():
            return {"tokenizer": os.fspath(tokenizer)}
        stamp = max(file.stat().st_mtime for file in [path, *path.glob("*.j*")])
        return {"tokenizer": str(path), "stamp": stamp}
    if tokenizer not in saved or saved[tokenizer].state != state_of(tokenizer):
        saved[tokenizer] = SavedTokenizer(tokenizer)
    return {"tokenizer": saved[tokenizer].source}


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
