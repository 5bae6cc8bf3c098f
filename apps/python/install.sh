#!/usr/bin/env bash
# Builds the wheel, and installs it in a new virtual environment, FOLDER/venv: install.sh FOLDER
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
cd "$1"

python3 -m venv venv
PATH=$PWD/venv/bin:$PATH node "$root/apps/python/build.mjs" "$PWD"
venv/bin/pip install --quiet --disable-pip-version-check pythinkpack-*.whl

# PyTorch and TRL are 6 GB, so they are lent from the training repo's environment and not installed again.
packages() { "$1/bin/python" -c 'import sysconfig; print(sysconfig.get_path("purelib"))'; }
bash "$root/apps/finetune/setup.sh"
packages "$root/apps/finetune/.venv" >"$(packages venv)/lent.pth"
