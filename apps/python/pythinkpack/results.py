"""Reads what a command wrote back into Python's objects."""

import gzip
import hashlib
import json
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any
from uuid import uuid4

if TYPE_CHECKING:
    from datasets import Dataset

BATCH_ROWS = 1000


def read_records(path: Path) -> list[dict[str, Any]]:
    """Every record has every field, since `Dataset.from_list` keeps only those of the first."""
    name = path.name.lower()
    if name.endswith(".parquet"):
        from pyarrow.parquet import read_table

        return list(read_table(path).to_pylist())
    with (gzip.open if name.endswith(".gz") else open)(path, "rb") as file:
        records = json.load(file) if name.endswith(".json") else [json.loads(line) for line in file]
    fields = dict.fromkeys(field for record in records for field in record)
    return [{**fields, **record} for record in records]


def load_rows(path: Path) -> "Dataset":
    """The rows are mapped from the cache of `datasets`, where equal rows are kept once, and not held in memory."""
    from datasets import Dataset, config, load_from_disk
    from pyarrow import ipc
    from pyarrow.parquet import ParquetFile

    if path.is_dir():
        return load_from_disk(str(path))
    if path.suffix.lower() != ".parquet":
        return Dataset.from_list(read_records(path))
    digest = hashlib.sha256()
    with path.open("rb") as file:
        while chunk := file.read(2**20):
            digest.update(chunk)
    kept = Path(config.HF_DATASETS_CACHE, "thinkpack", f"{digest.hexdigest()}.arrow")
    if not kept.exists():
        kept.parent.mkdir(parents=True, exist_ok=True)
        draft = kept.with_suffix(f".{uuid4().hex}.tmp")
        try:
            with ParquetFile(path) as rows, ipc.new_stream(str(draft), rows.schema_arrow) as writer:
                for batch in rows.iter_batches(BATCH_ROWS):
                    writer.write_batch(batch)
            os.replace(draft, kept)
        finally:
            draft.unlink(missing_ok=True)
    return Dataset.from_file(str(kept))
