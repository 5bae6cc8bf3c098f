"""Keeps the last weights of a training that passed."""

import shutil
from pathlib import Path
from typing import Any


class LastGood:
    """Weights that only a probe has passed wait in a folder of their own, since samples may yet show that it was blind."""

    def __init__(self, trainer: Any, parent: Path) -> None:
        self.trainer, self.kept, self.waiting = trainer, parent / "last-good", parent / "last-probed"
        self.folder: Path | None = None
        self.is_waiting = False

    def save_sampled(self) -> None:
        self.folder = self.kept if self.save(self.kept) else None
        self.settle(False)

    def save_probed(self) -> None:
        self.is_waiting = self.save(self.waiting)

    def save(self, folder: Path) -> bool:
        # Otherwise the trainer would also push them to the Hub.
        self.trainer.save_model(str(folder), _internal_call=True)
        self.trainer.accelerator.wait_for_everyone()
        # FSDP saves nothing here unless it is set to gather a full state.
        return folder.exists()

    def settle(self, is_trusted: bool) -> None:
        """Makes the waiting weights the last good ones, or removes them."""
        if not self.is_waiting:
            return
        if self.trainer.is_world_process_zero():
            shutil.rmtree(self.kept if is_trusted else self.waiting, ignore_errors=True)
            if is_trusted:
                self.waiting.rename(self.kept)
        self.is_waiting = False
        if is_trusted:
            self.folder = self.kept
