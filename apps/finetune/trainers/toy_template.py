"""The toy's chat template for ms-swift, which knows only published models' templates."""

from swift.template import TemplateMeta, register_template

register_template(
    TemplateMeta(
        "toy",
        prefix=[],
        prompt=["<|user|>{{QUERY}}<|end|><|assistant|>"],
        chat_sep=["<|end|>"],
        suffix=["<|end|>"],
    )
)
