#!/usr/bin/env bash
# Installs QGIS if it is missing, then runs the main job. See --help.
set -euo pipefail
scripts=$(dirname "$0")
"$scripts/setup.sh" run
exec /usr/bin/python3 "$scripts/launch.py" scripts.demo "$@"
