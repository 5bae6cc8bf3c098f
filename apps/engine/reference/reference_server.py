"""Plain `model.generate`, one greedy request at a time, behind the routes of llama-server that the tests ask."""

import argparse
import json
from contextlib import nullcontext
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread
from typing import Any

import torch
from peft import PeftModel
from serving import REASONING_TEMPLATE, announce_and_wait, parse_options
from transformers import AutoModelForCausalLM, AutoTokenizer

Body = dict[str, Any]


class Reference:
    def __init__(self, options: argparse.Namespace) -> None:
        folder = options.folder
        base = AutoModelForCausalLM.from_pretrained(folder / "smollm2", dtype=torch.float32)
        self.model: Any = PeftModel.from_pretrained(base, folder / "noise")
        self.tokenizer: Any = AutoTokenizer.from_pretrained(folder / "tokenizer")
        self.leading = [self.tokenizer.bos_token_id] if options.add_bos else []
        if options.reasoning:
            self.tokenizer.chat_template = REASONING_TEMPLATE.read_text(encoding="utf-8")

    def tokenize(self, body: Body) -> Body:
        return {"tokens": self.tokenizer.encode(body["content"])}

    def render(self, body: Body) -> Body:
        prompt = self.tokenizer.apply_chat_template(
            body["messages"], add_generation_prompt=True, tokenize=False
        )
        return {"prompt": prompt}

    def complete(self, body: Body) -> Body:
        prompt, stops = body["prompt"], body.get("stop")
        ids = prompt if isinstance(prompt, list) else self.leading + self.tokenizer.encode(prompt)
        settings = {"max_new_tokens": body["max_tokens"], "stop_strings": stops, "tokenizer": self.tokenizer}
        with nullcontext() if body["lora"][0]["scale"] else self.model.disable_adapter():
            written = self.model.generate(torch.tensor([ids]), do_sample=False, **settings)[0, len(ids) :]
        text = self.tokenizer.decode(written, skip_special_tokens=True, clean_up_tokenization_spaces=False)
        ending = "eos" if written[-1] == self.tokenizer.eos_token_id else "limit"
        for stop in stops or []:
            if stop in text:
                text, ending = text.split(stop)[0], "word"
        counts = {"tokens_evaluated": len(ids), "tokens_predicted": len(written)}
        return {"content": text, "stop_type": ending, **counts}

    def chat(self, body: Body) -> Body:
        reply = self.complete({**body, **self.render(body)})
        reasoning, _, content = reply["content"].rpartition("</think>")
        choice = {
            "message": {"content": content, "reasoning_content": reasoning},
            "finish_reason": "length" if reply["stop_type"] == "limit" else "stop",
        }
        usage = {"prompt_tokens": reply["tokens_evaluated"], "completion_tokens": reply["tokens_predicted"]}
        return {"choices": [choice], "usage": usage}


def main() -> None:
    options = parse_options()
    reference = Reference(options)
    routes = {
        "/tokenize": reference.tokenize,
        "/apply-template": reference.render,
        "/completion": reference.complete,
        "/v1/chat/completions": reference.chat,
    }

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            reply = routes[self.path](json.loads(self.rfile.read(int(self.headers["content-length"]))))
            self.send_response(200)
            self.end_headers()
            self.wfile.write(json.dumps(reply).encode())

    server = HTTPServer(("127.0.0.1", options.port), Handler)
    Thread(target=server.serve_forever, daemon=True).start()
    announce_and_wait(f"http://127.0.0.1:{server.server_port}", options)


if __name__ == "__main__":
    main()
