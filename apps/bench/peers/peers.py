"""The Python peers: python peers.py encode|mask FOLDER INPUT.jsonl [OUTPUT.jsonl]"""

import json
import os
import resource
import sys
from pathlib import Path


def encode(folder: str, lines: list[str]) -> int:
    """The Rust tokenizer by its cheapest route: one batch, with no offsets."""
    from tokenizers import Tokenizer

    tokenizer = Tokenizer.from_file(f"{folder}/tokenizer.json")
    texts = [json.loads(line) for line in lines]
    encodings = tokenizer.encode_batch_fast(texts, add_special_tokens=False)
    return sum(len(encoding) for encoding in encodings)


def mask(folder: str, lines: list[str], output: str) -> int:
    """The Python thinkpack doing the whole job, from records to a training file."""
    from thinkpack import apply_mask
    from transformers import AutoTokenizer

    conversations = [
        [
            {"role": "user", "content": record["instruction"]},
            {"role": "assistant", "content": record["response"], "reasoning": record["reasoning"]},
        ]
        for record in map(json.loads, lines)
    ]
    dataset = apply_mask(conversations, AutoTokenizer.from_pretrained(folder))
    dataset.to_json(output)
    return int(dataset.data["input_ids"].combine_chunks().offsets[-1].as_py())


def main() -> None:
    job, folder, source, *output = sys.argv[1:]
    lines = Path(source).read_text(encoding="utf-8").rstrip("\n").split("\n")
    tokens = encode(folder, lines) if job == "encode" else mask(folder, lines, output[0])
    print(f"{tokens} tokens", file=sys.stderr)

    usage = resource.getrusage(resource.RUSAGE_SELF)
    peak_kb = usage.ru_maxrss // 1024 if sys.platform == "darwin" else usage.ru_maxrss
    report = {"cpu": usage.ru_utime + usage.ru_stime, "peakKb": peak_kb}
    Path(os.environ["USAGE_FILE"]).write_text(json.dumps(report))


if __name__ == "__main__":
    main()
