"""Loaded by every Python that a trainer starts. It saves the rows of each batch that a data loader gives."""

import json
import os
from collections.abc import Mapping
from typing import Any

from torch.utils.data.dataloader import _BaseDataLoaderIter

next_batch = _BaseDataLoaderIter.__next__


def recorded(loader: Any) -> Any:
    batch = next_batch(loader)
    if isinstance(batch, Mapping) and "labels" in batch:
        names = ("input_ids", "labels", "attention_mask", "position_ids")
        columns = {name: batch[name].tolist() for name in names if getattr(batch.get(name), "ndim", 0) == 2}
        with open(os.environ["BATCHES"], "a", encoding="utf-8") as file:
            file.writelines(json.dumps(dict(zip(columns, row))) + "\n" for row in zip(*columns.values()))
    return batch


setattr(_BaseDataLoaderIter, "__next__", recorded)  # noqa: B010
