#!/usr/bin/env bash
# Sets up and starts llama-server on loopback, with SmolLM2-135M as `smollm2` and a generated adapter.
# `serve.sh --help` lists the options.
set -euo pipefail
cd "$(dirname "$0")"

# Written last, so a set-up that was cut short is done again.
stamp=.venv/prepared
wanted=$(cat requirements.txt prepare/*.py | cksum)
if [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ] || [ ! -d out ]; then
  rm -rf "$stamp" out
  python3 -m venv .venv
  .venv/bin/python -m pip install --quiet --disable-pip-version-check --no-deps --only-binary :all: \
    -r requirements.txt
  .venv/bin/python prepare/prepare_model.py out
  echo "$wanted" >"$stamp"
fi

# exec, so that a signal to this script reaches the server and nothing is left behind.
exec .venv/bin/python llama_server.py out "$@"
