"""The job of `thinkpack mask` for Qwen3 alone, on a peer's tokenizer, with no checks.

python mask_job.py gigatoken|tokenizers TOKENIZER_FOLDER INPUT.jsonl OUTPUT.jsonl|OUTPUT.parquet
"""

import json
import os
import sys
from collections.abc import Callable, Iterator
from itertools import islice
from typing import TypeAlias

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Idle BLAS threads would count as CPU time.
import numpy as np
from report_usage import report_usage

Ids: TypeAlias = np.ndarray[tuple[int], np.dtype[np.int32]]


def load_encoder(peer: str, path: str) -> Callable[[str], Ids]:
    if peer == "gigatoken":
        import gigatoken

        encode = gigatoken.Tokenizer(path).encode
        return lambda text: encode(text).view(np.int32)
    from tokenizers import Tokenizer

    tokenizer = Tokenizer.from_file(path).compile()
    return lambda text: np.from_dlpack(tokenizer.encode(text).ids_dlpack).astype(np.int32)


def mask_rows(encode: Callable[[str], Ids], source: str) -> Iterator[dict[str, Ids]]:
    opener, closer = encode("<think></think>").tolist()
    with open(source, "rb") as lines:
        for line in lines:
            record = json.loads(line)
            prompt = f"<|im_start|>user\n{record['instruction']}<|im_end|>\n<|im_start|>assistant\n"
            turn = f"<think>\n{record['reasoning'].strip()}\n</think>\n\n{record['response']}<|im_end|>\n"
            ids = encode(prompt + turn)
            labels = ids.copy()
            labels[(ids == opener).argmax() : (ids == closer).argmax() + 2] = -100
            yield {"input_ids": ids, "labels": labels, "attention_mask": np.ones_like(ids)}


def write_parquet(rows: Iterator[dict[str, Ids]], target: str) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    schema = pa.schema([(name, pa.list_(pa.int32())) for name in ("input_ids", "labels", "attention_mask")])
    with pq.ParquetWriter(target, schema) as out:
        while batch := list(islice(rows, 1000)):
            out.write_table(pa.Table.from_pylist(batch, schema))


def write_json_lines(rows: Iterator[dict[str, Ids]], target: str) -> None:
    import orjson

    with open(target, "wb", buffering=1 << 20) as out:
        out.writelines(
            orjson.dumps(row, option=orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_APPEND_NEWLINE) for row in rows
        )


def main() -> None:
    peer, folder, source, target = sys.argv[1:]
    rows = mask_rows(load_encoder(peer, os.path.join(folder, "tokenizer.json")), source)
    (write_parquet if target.endswith(".parquet") else write_json_lines)(rows, target)
    report_usage()


if __name__ == "__main__":
    main()
