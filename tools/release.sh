#!/usr/bin/env bash
# Prints the path of the released mx, built from history; or nothing, if the history lacks it.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

release=f82f4d4
released=$cache/mx-$release

build_release() {
    need_build_tools
    say "building the release, $release"
    make_scratch
    git -C "$root" archive "$release" | tar -x -C "$scratch"
    quietly meson setup "$scratch/build" "$scratch" -Dtests=disabled
    quietly ninja -C "$scratch/build" mx
    mkdir -p "$cache"
    cp "$scratch/build/mx" "$released.$$"
    mv "$released.$$" "$released"
}

if ! "$released" --version &>/dev/null; then
    if ! git -C "$root" cat-file -e "$release^{commit}" 2>/dev/null; then
        say "skipping the comparison with $release, which is not in this checkout's history"
        exit
    fi
    build_release
fi
echo "$released"
