"""Masks empty think blocks in the labels that a trainer's own collator makes."""

import json
from typing import Any

from .calls import AUDITED_ROWS, run_audit
from .command import run
from .display import warn_caller
from .errors import OptionError
from .handover import Tokenizer, kept_tokenizer, saved
from .outputs import present


class ProtectedCollator:
    """It holds only the collator and a tokenizer's place, so it can be sent to a data loader's workers."""

    def __init__(self, collator: Any, tokenizer: Any, tags: dict[str, Any]) -> None:
        self.collator = collator
        self.settings = {**kept_tokenizer(tokenizer), **present(tags)}
        # The files must last as long as this does.
        self.files = saved.get(tokenizer) if hasattr(tokenizer, "save_pretrained") else None

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        from .batches import rows_in

        batch = self.collator(*arguments, **keywords)
        if "labels" not in batch:
            raise OptionError("The collator makes no labels to mask. For preference data, use prepare.")
        labels = json.loads(
            run("protect", None, self.settings, None, quiet=True, given={"rows": rows_in(batch)})
        )
        # A new tensor, since some collators give the ids themselves as the labels.
        batch["labels"] = batch["labels"].new_tensor(labels)
        return batch

    def __getattr__(self, name: str) -> Any:
        # Unpickling asks for special methods before there is a collator.
        if name.startswith("__") or name == "collator":
            raise AttributeError(name)
        return getattr(self.collator, name)


def protect(
    trainer: Any, tokenizer: Tokenizer | None = None, *, tag: str | None = None, close_tag: str | None = None
) -> dict[str, Any]:
    """Keeps empty think blocks out of a trainer's loss, for data that `prepare` cannot tokenize, such as images.

    It wraps the trainer's collator, audits the batches that then result, and gives that report. It warns unless they
    are safe.
    """
    tokenizer = trainer.processing_class if tokenizer is None else tokenizer
    if tokenizer is None:
        raise OptionError("The trainer has no tokenizer. Give the one that makes its ids as tokenizer.")
    before, tags = trainer.data_collator, {"tag": tag, "close_tag": close_tag}
    collator = before.collator if isinstance(before, ProtectedCollator) else before
    trainer.data_collator = ProtectedCollator(collator, tokenizer, tags)
    try:
        report = run_audit(trainer, tokenizer, AUDITED_ROWS, tags, quiet=True)
    except BaseException:
        trainer.data_collator = before
        raise
    if report["verdict"] != "safe":
        warn_caller(
            f"With empty blocks masked, the verdict is {report['verdict']}. {report['reason']} {remedy_for(report)}"
        )
    return report


def remedy_for(report: dict[str, Any]) -> str:
    """The audit's own remedy may be `prepare`, which such data cannot have."""
    if report["answers_without_block"]:
        return (
            "A mask cannot help an answer that has no block. Start each such answer with the model's empty block, "
            "which is then masked, or train only the last turn of a conversation."
        )
    if "prepare" in report["remedy"]:
        return (
            "A mask cannot add thoughts. Give at least a tenth of the answers one that the base model wrote."
        )
    return str(report["remedy"])
