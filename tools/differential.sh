#!/usr/bin/env bash
# differential.sh [COUNT [SEED]]: compares build/mx with the release, built from history. Prints TAP.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

released=$("$root/tools/release.sh")
if [[ -z $released ]]; then
    printf '1..1\nok 1 # SKIP no release to compare with\n'
    exit
fi
PYTHONDONTWRITEBYTECODE=1 "$root/tests/compatibility/differential.py" "$released" \
    "$root/build/mx" "$@"
