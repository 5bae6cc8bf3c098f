"""Runs llama-server for serve.sh."""

import argparse
import os
import signal

import xllamacpp
from serving import REASONING_TEMPLATE, announce_and_wait, parse_options


def server_params(options: argparse.Namespace) -> xllamacpp.CommonParams:
    params = xllamacpp.CommonParams()
    params.hostnames = ["127.0.0.1"]
    params.port = options.port
    params.api_keys = [options.api_key] if options.api_key else []
    params.offline = True
    params.ui = False
    params.endpoint_metrics = True

    params.model.path = str(options.folder / ("smollm2-add-bos.gguf" if options.add_bos else "smollm2.gguf"))
    params.model_alias = {"smollm2"}
    params.lora_adapters = [xllamacpp.CommonAdapterLoraInfo(str(options.folder / "noise.gguf"), 1.0)]
    if options.reasoning:
        params.chat_template = REASONING_TEMPLATE.read_text(encoding="utf-8")

    params.n_parallel = 4
    params.n_ctx = 4096
    # Attention over larger batches rounds differently, so greedy output would depend on what else is running.
    params.n_ubatch = 8
    params.n_gpu_layers = 0
    # llama.cpp's threads spin while they wait for each other, which crawls on a busy machine.
    params.cpuparams.n_threads = params.cpuparams_batch.n_threads = 1
    return params


def main() -> None:
    options = parse_options()
    server = xllamacpp.Server(server_params(options))
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.SIG_DFL)
    announce_and_wait(server.listening_address, options)
    # An orderly shutdown would wait for open connections, and there is nothing to save.
    os._exit(0)


if __name__ == "__main__":
    main()
