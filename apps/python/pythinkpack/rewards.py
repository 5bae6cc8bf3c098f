"""Reward functions, as TRL and verl call them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, overload

from .errors import OptionError
from .handover import Tokenizer
from .outputs import Grader, read

GOLD_COLUMNS = ("ground_truth", "gold", "answer", "solution")


@dataclass(frozen=True, eq=False)
class Reward:
    """Called with settings, it gives a reward function that has them. Called by a trainer, it gives rewards."""

    name: str
    tokenizer: Tokenizer | None = None
    grader: Grader | None = None
    gold: str | None = None
    needs_reasoning: bool = True
    prefixed: bool | None = None
    tag: str | None = None
    close_tag: str | None = None

    @property
    def __name__(self) -> str:
        """Trainers log a reward under this."""
        return self.name

    @overload
    def __call__(self, *, completions: Sequence[Any], **columns: Any) -> list[float | None]: ...
    @overload
    def __call__(self, *, solution_str: str, **settings: Any) -> float: ...
    @overload
    def __call__(
        self,
        tokenizer: Tokenizer | None = None,
        *,
        grader: Grader = ...,
        gold: str = ...,
        needs_reasoning: bool = ...,
        prefixed: bool = ...,
        tag: str = ...,
        close_tag: str = ...,
    ) -> "Reward": ...
    def __call__(self, *positional: Any, **given: Any) -> Any:
        if len(positional) >= 3:
            given.update(zip(("data_source", "solution_str", "ground_truth"), positional, strict=False))
        elif positional and isinstance(positional[-1], list):
            given.update(zip(("completions", "prompts"), reversed(positional), strict=False))
        elif positional:
            (given["tokenizer"],) = positional

        if "completions" in given:
            return self.score(self.trl_samples(given))
        settings = {name: value for name, value in given.items() if name in self.__dataclass_fields__}
        if "solution_str" in given:
            # verl passes its `reward_kwargs` with each call.
            sample = {
                "place": "solution_str",
                "output": given["solution_str"],
                "gold": given.get("ground_truth"),
            }
            return replace(self, **settings).score([sample])[0] or 0.0
        if unknown := given.keys() - settings.keys():
            raise OptionError(f"{self.name} has no setting {min(unknown)}.")
        return replace(self, **settings)

    def trl_samples(self, given: Mapping[str, Any]) -> list[dict[str, Any]]:
        column = self.gold_column(given) if self.grader else None
        samples = []
        for at, completion in enumerate(given["completions"]):
            prompt = given["prompts"][at] if given.get("prompts") else None
            turns = (
                [completion]
                if isinstance(completion, str)
                else [each for each in completion if each.get("role", "assistant") == "assistant"]
            )
            last = turns[-1] if isinstance(turns[-1], str) else {"role": "assistant", **turns[-1]}
            asked = prompt[-1].get("content") if isinstance(prompt, list) else prompt
            samples.append(
                {
                    "place": f"completions[{at}]",
                    "output": last,
                    # Those of a tool loop hold all its turns.
                    "ids": given["completion_ids"][at]
                    if given.get("completion_ids") and len(turns) == 1
                    else None,
                    "prompt": prompt if isinstance(prompt, str) else None,
                    "question": asked if isinstance(asked, str) else None,
                    "gold": given[column][at] if column else None,
                }
            )
        return samples

    def gold_column(self, given: Mapping[str, Any]) -> str:
        found = [name for name in ([self.gold] if self.gold else GOLD_COLUMNS) if name in given]
        if len(found) == 1:
            return found[0]
        problem = (
            f"could be in {' or '.join(found)}"
            if found
            else f"are in no column {self.gold or ', '.join(GOLD_COLUMNS)}"
        )
        raise OptionError(f'The gold values {problem}. Name their column, as in {self.name}(gold="answer").')

    def score(self, samples: list[dict[str, Any]]) -> list[float | None]:
        """A sample with no gold value gets None, which TRL leaves out."""
        options = {"prefixed": self.prefixed, "tag": self.tag, "close_tag": self.close_tag}
        return [
            None
            if self.grader and graded is None
            else float(
                (parsed.has_valid_reasoning or not self.needs_reasoning)
                and (graded is None or graded.correct)
            )
            for parsed, graded in read(samples, self.tokenizer, options, self.grader)
        ]


reasoning_reward = Reward("reasoning_reward")
"""1 for an output whose think block is closed and holds a thought. An empty, missing or unclosed one earns 0."""

grader_reward = Reward("grader_reward", grader="math")
"""1 for a right answer after such a block. With `needs_reasoning=False`, the answer is enough."""
