"""Parses and grades outputs. These calls pass no files and keep the tokenizer loaded, so they suit a loop."""

# A text is a sequence of texts too, and the first overload that fits is the one meant.
# mypy: disable-error-code="overload-overlap"

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, Literal, TypedDict, overload

from .command import run
from .errors import OptionError
from .handover import Tokenizer, kept_tokenizer
from .options import GraderFunction

if TYPE_CHECKING:
    from typing_extensions import Unpack

Grader = Literal["exact", "number", "math", "choice"] | GraderFunction


class ReadOptions(TypedDict, total=False):
    prefixed: bool | None
    """Whether the prompt opened the block. Default: as the prompt or the tokenizer's template shows."""
    tag: str | None
    close_tag: str | None


@dataclass(frozen=True)
class Parsed:
    reasoning: str
    answer: str
    status: Literal["valid", "empty", "truncated", "missing"]
    reasoning_tag: str | None
    has_reasoning_block: bool
    has_valid_reasoning: bool
    has_empty_reasoning: bool
    has_truncated_reasoning: bool
    has_answer: bool
    warnings: list[str]

    @property
    def has_missing_reasoning(self) -> bool:
        return self.status == "missing"

    def as_typescript(self) -> dict[str, Any]:
        return {
            re.sub("_(.)", lambda found: found[1].upper(), name): value
            for name, value in asdict(self).items()
        }


@dataclass(frozen=True)
class Grade:
    """It is true if the answer is right."""

    correct: bool
    extracted: str | None = None
    expected: str | None = None
    found_by: str | None = None

    def __bool__(self) -> bool:
        return self.correct


Output = str | Parsed | Mapping[str, Any]


def read(
    samples: list[dict[str, Any]],
    tokenizer: Tokenizer | None,
    options: Mapping[str, Any],
    grader: Grader | None = None,
) -> list[tuple[Parsed, Grade | None]]:
    """Each sample has its `place` and `output`, and may have `ids`, a `prompt`, a `question` and a `gold` value."""
    if unknown := set(options) - set(ReadOptions.__annotations__):
        raise OptionError(f"There is no option {min(unknown)}. Use prefixed, tag or close_tag.")
    if callable(judge := grader):
        # A function may want a set, a tuple or an object of its own, which JSON would change. So only positions travel.
        golds = [sample.get("gold") for sample in samples]
        samples = [{**each, "gold": None if golds[at] is None else at} for at, each in enumerate(samples)]
        grader = lambda answer, at: judge(answer, golds[at])
    settings = present(
        {**kept_tokenizer(tokenizer), **options, "grader": grader if callable(grader) else None}
    )
    given = {
        "samples": [present(sample) for sample in samples],
        "grader": None if callable(grader) else grader,
    }
    results = json.loads(run("read", None, settings, None, quiet=True, given=given))
    return [
        (build(Parsed, each["parsed"]), each["grade"] and build(Grade, each["grade"])) for each in results
    ]


def present(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


def build(kind: Any, fields: Mapping[str, Any]) -> Any:
    named = {
        re.sub("[A-Z]", lambda found: f"_{found[0].lower()}", name): value for name, value in fields.items()
    }
    return kind(**{name: value for name, value in named.items() if name in kind.__annotations__})


def is_one(value: Any) -> bool:
    return isinstance(value, str | Parsed | Mapping) or not hasattr(value, "__iter__")


def as_lists(outputs: Any) -> Any:
    """A generator can be read only once, and a DataFrame would give the names of its columns."""
    if hasattr(outputs, "columns"):
        raise TypeError('Expected outputs, not a table. Give its column, as in frame["output"].')
    return outputs if is_one(outputs) else [as_lists(inner) for inner in outputs]


def flatten(outputs: Any, place: str, **beside: Any) -> Iterator[dict[str, Any]]:
    """Each output with its place. A value `beside` them holds for all, or is a list with one for each task."""
    if is_one(outputs):
        yield {"place": place, "output": outputs, **beside}
        return
    is_outer = not place.endswith("]")
    lists = {name: list(value) for name, value in beside.items() if is_outer and not is_one(value)}
    for name, values in lists.items():
        if len(values) != len(outputs):
            raise OptionError(
                f"There are {len(outputs)} outputs and {len(values)} of {name}. Give one for each."
            )
    for at, inner in enumerate(outputs):
        yield from flatten(
            inner, f"{place}[{at}]", **{**beside, **{name: values[at] for name, values in lists.items()}}
        )


def shaped_like(outputs: Any, results: Iterator[Any]) -> Any:
    return next(results) if is_one(outputs) else [shaped_like(inner, results) for inner in outputs]


@overload
def parse(
    output: Output,
    tokenizer: Tokenizer | None = None,
    *,
    prompt: str | None = None,
    **options: "Unpack[ReadOptions]",
) -> Parsed: ...
@overload
def parse(
    output: Sequence[Output],
    tokenizer: Tokenizer | None = None,
    *,
    prompt: str | Sequence[str] | None = None,
    **options: "Unpack[ReadOptions]",
) -> list[Parsed]: ...
@overload
def parse(
    output: Sequence[Sequence[Output]],
    tokenizer: Tokenizer | None = None,
    *,
    prompt: str | Sequence[str] | None = None,
    **options: "Unpack[ReadOptions]",
) -> list[list[Parsed]]: ...
def parse(output: Any, tokenizer: Tokenizer | None = None, *, prompt: Any = None, **options: Any) -> Any:
    """Splits an output into its reasoning and its answer. A list, or a list of lists, gives the same shape.

    An output is a text, or a provider's response as a dictionary. `prompt` is the text that the model continued.
    """
    output = as_lists(output)
    results = read(list(flatten(output, "output", prompt=prompt)), tokenizer, options)
    return shaped_like(output, (parsed for parsed, _ in results))


@overload
def grade(
    output: Output,
    gold: Any,
    grader: Grader,
    tokenizer: Tokenizer | None = None,
    *,
    question: str | None = None,
    **options: "Unpack[ReadOptions]",
) -> Grade: ...
@overload
def grade(
    output: Sequence[Output],
    gold: Any,
    grader: Grader,
    tokenizer: Tokenizer | None = None,
    *,
    question: str | Sequence[str] | None = None,
    **options: "Unpack[ReadOptions]",
) -> list[Grade]: ...
@overload
def grade(
    output: Sequence[Sequence[Output]],
    gold: Any,
    grader: Grader,
    tokenizer: Tokenizer | None = None,
    *,
    question: str | Sequence[str] | None = None,
    **options: "Unpack[ReadOptions]",
) -> list[list[Grade]]: ...
def grade(
    output: Any,
    gold: Any,
    grader: Grader,
    tokenizer: Tokenizer | None = None,
    *,
    question: Any = None,
    **options: Any,
) -> Any:
    """Grades an output's answer, and never its reasoning. For a list of outputs, a list of gold values has one for each.

    `grader` is a built-in one, or a function of the answer's text and the gold value that returns True or False.
    """
    output = as_lists(output)
    samples = list(flatten(output, "output", gold=gold, question=question))
    if missing := [sample["place"] for sample in samples if sample["gold"] is None]:
        raise OptionError(f"{missing[0]} has no gold value. Give one.")
    return shaped_like(output, (graded for _, graded in read(samples, tokenizer, options, grader)))
