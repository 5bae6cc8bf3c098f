#!/usr/bin/env bash
# Installs each trainer in an environment of its own, about 20 GB in all, and runs check.py with thinkpack's wheel.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$here/../out/trainers/thinkpack"
cd "$here/../out/trainers"

# uv keeps one copy of what the environments share.
if [ ! -x uv/bin/uv ]; then python3 -m venv uv && uv/bin/pip install --quiet --disable-pip-version-check uv; fi
# ms-swift does not import on the newest PyTorch, so it gets an older one.
while read -r name requirements; do
  [ -d "$name" ] || uv/bin/uv venv --quiet --python python3 "$name"
  xargs uv/bin/uv pip install --quiet --python "$name/bin/python" <<<"$requirements"
done <"$here/versions.txt"
rm -rf thinkpack/*
bash "$here/../../python/install.sh" thinkpack

unset PYTHONDONTWRITEBYTECODE
export HF_HOME=$PWD/hf HF_HUB_OFFLINE=1 HF_HUB_DISABLE_TELEMETRY=1 DO_NOT_TRACK=1 AXOLOTL_DO_NOT_TRACK=1
export UNSLOTH_DISABLE_STATISTICS=1 WANDB_MODE=disabled CUDA_VISIBLE_DEVICES= OMP_NUM_THREADS=1
thinkpack/venv/bin/python "$here/check.py" "$@"
