#!/usr/bin/env bash
# Sets up and starts a real server on loopback, with SmolLM2-135M as `smollm2` and a generated adapter as `noise`.
# THINKPACK_ENGINE is `llama` (the default) or `vllm`. `serve.sh --help` lists the options. For `gguf` and `transformers`,
# which thinkpack runs by itself, the server is only what the tests compare them with.
set -euo pipefail
cd "$(dirname "$0")"
export DO_NOT_TRACK=1 VLLM_NO_USAGE_STATS=1 HF_HUB_DISABLE_TELEMETRY=1 PYTHONPATH=.

engine=${THINKPACK_ENGINE:-llama}
case $engine in
  gguf) engine=llama ;;
  transformers) engine=reference ;;
esac
if [ ! -f "$engine/${engine}_server.py" ]; then
  echo "THINKPACK_ENGINE is '$engine'. Set it to llama, vllm, gguf or transformers." >&2
  exit 2
fi
python=.venv/$engine/bin/python
prepare=$engine/prepare_$engine.py
if [ "$engine" = reference ]; then
  # PyTorch is 6 GB, so the training repo's is used.
  bash ../finetune/setup.sh
  python=../finetune/.venv/bin/python prepare=hub_model.py
fi

# Written last, so a set-up that was cut short is done again.
stamp=out/$engine/prepared
wanted=${THINKPACK_ENGINE:-llama}$(find "$engine" hub_model.py -name '*.py' -o -name '*.txt' | sort | xargs cat | cksum)
if [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ] || [ ! -x "$python" ]; then
  rm -rf "out/$engine"
  if [ -f "$engine/requirements.txt" ]; then
    python3 -m venv ".venv/$engine"
    "$python" -m pip install --quiet --disable-pip-version-check --no-compile --no-deps --only-binary :all: \
      -r "$engine/requirements.txt"
  fi
  "$python" "$prepare" "out/$engine"
  echo "$wanted" >"$stamp"
fi

# exec, so that a signal to this script reaches the server and nothing is left behind.
exec "$python" "$engine/${engine}_server.py" "out/$engine" "$@"
