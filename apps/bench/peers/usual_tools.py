"""Training rows as people make them today: usual_tools.py twist|map TOKENIZER_FOLDER INPUT.jsonl OUTPUT.parquet

`twist` is Lukas Twist's package, and masks the think block. `map` only applies the chat template, and masks nothing.
"""

import json
import sys
from typing import Any

from datasets import Dataset
from report_usage import report_usage
from transformers import AutoTokenizer


def conversation(line: str, reasoning_key: str) -> list[dict[str, str]]:
    record = json.loads(line)
    return [
        {"role": "user", "content": record["instruction"]},
        {"role": "assistant", "content": record["response"], reasoning_key: record["reasoning"]},
    ]


def by_twist(lines: list[str], tokenizer: Any) -> Any:
    from thinkpack import apply_mask

    return apply_mask([conversation(line, "reasoning") for line in lines], tokenizer)


def by_map(lines: list[str], tokenizer: Any) -> Any:
    def tokenize(batch: dict[str, Any]) -> Any:
        rows = tokenizer.apply_chat_template(batch["messages"], return_dict=True)
        return {**rows, "labels": rows["input_ids"]}

    data = Dataset.from_list([{"messages": conversation(line, "reasoning_content")} for line in lines])
    return data.map(tokenize, batched=True, remove_columns="messages")


def main() -> None:
    tool, folder, source, target = sys.argv[1:]
    with open(source, encoding="utf-8") as file:
        lines = list(file)
    rows = {"twist": by_twist, "map": by_map}[tool](lines, AutoTokenizer.from_pretrained(folder))
    rows.to_parquet(target)
    report_usage()


if __name__ == "__main__":
    main()
