#!/usr/bin/env bash
# Builds the wheel, and tests it as a user would: in a new virtual environment outside the checkout, with no Node on the path.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

bash "$root/apps/python/install.sh" "$work"
# One test checks the types of a user's script.
if [ ! -x "$root/.venv/bin/mypy" ]; then
  python3 -m venv "$root/.venv"
  "$root/.venv/bin/pip" install --quiet --disable-pip-version-check -r "$root/.ci/requirements.txt"
fi

# The tests start Python many times, and compiling PyTorch and transformers takes ten seconds each time.
unset PYTHONDONTWRITEBYTECODE
export HF_HOME=$work/hf HF_HUB_OFFLINE=1 HF_HUB_DISABLE_TELEMETRY=1 TQDM_DISABLE=1 OMP_NUM_THREADS=1
PATH=$work/venv/bin python -m unittest discover --start-directory "$root/apps/python/test" "$@"
