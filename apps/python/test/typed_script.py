"""A user's script. With `--strict`, mypy fails on any `ignore` below that hides no error."""

from pathlib import Path

from pythinkpack import (
    audit,
    generate,
    grade,
    grader_reward,
    inspect,
    mask,
    parse,
    prepare,
    protect,
    stats,
    steer,
)

records = [{"question": "6 × 4?", "answer": "24"}]
rows, summary = prepare(records, "model", rationale_rate=0.5, for_="ms-swift", output=Path("prepared"))
verdict: str = audit(mask(records, "model", masked=["prompt", "think"]).rows, "model")["verdict"]
prompts: list[str] = steer(["6 × 4?"], "model", prefix="Okay,")
outputs = generate(records, "model", max_tokens=99, temperature=0)
vr: float = stats({"before": outputs, "after": [["a", "b"]]}, grader=lambda answer, gold: answer == gold)[
    "vr"
]
answer: str = parse("24").answer
answers: list[str] = [each.answer for each in parse(["24"], prefixed=True)]
is_right: bool = grade(parse([["24"]])[0][0], 24, "number").correct
rewards: list[float | None] = grader_reward("model", grader="number")(completions=["24"], answer=[24])
reports = [inspect("model"), protect(object())]

mask(records, "model", max_lenght=9)  # type: ignore[call-arg]
mask(records, "model", max_length="long")  # type: ignore[arg-type]
prepare(records, "model", for_="keras")  # type: ignore[arg-type]
print(parse("24").anwser)  # type: ignore[attr-defined]
