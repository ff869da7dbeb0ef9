#!/usr/bin/env bash
# Installs what the tests need, then runs them. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh test
QT_QPA_PLATFORM=offscreen exec "${GAKE_ENVS:-.venv}/test/bin/python" -m pytest "$@"
