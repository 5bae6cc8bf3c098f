"""Runs llama-server on a free loopback port until standard input closes: serve.py MODEL [ADAPTER]..."""

import os
import sys

import xllamacpp

SLOTS = 8


def main(model: str, adapters: list[str]) -> None:
    params = xllamacpp.CommonParams()
    params.hostnames, params.port = ["127.0.0.1"], 0
    params.offline, params.ui = True, False
    params.model.path, params.model_alias = model, {"base"}
    params.lora_adapters = [xllamacpp.CommonAdapterLoraInfo(path, 1.0) for path in adapters]
    params.n_parallel, params.n_ctx, params.n_gpu_layers = SLOTS, SLOTS * 256, 0
    threads = int(os.environ.get("OMP_NUM_THREADS", "1"))
    params.cpuparams.n_threads = params.cpuparams_batch.n_threads = threads
    server = xllamacpp.Server(params)
    print(server.listening_address, flush=True)
    sys.stdin.read()
    # An orderly shutdown would wait for open connections, and there is nothing to save.
    os._exit(0)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
