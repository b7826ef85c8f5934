#!/usr/bin/env bash
# test.sh [--all | --sanitizers]: runs tests, and ends with the line "N passed, N failed".
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

make_scratch
passed=0
failed=0
launcher=()

# tally STATUS FILE: adds up TAP. A run that fails with no `not ok`, by a crash say, is one failure.
tally() {
    local ok bad
    ok=$(grep '^ok ' "$2" | grep -vc '# SKIP' || true)
    bad=$(grep -c '^not ok ' "$2" || true)
    (($1 == 0 || bad > 0)) || bad=1
    passed=$((passed + ok))
    failed=$((failed + bad))
}

# meson_test DIRECTORY [OPTION]...
meson_test() {
    local status=0 log=$root/$1/meson-logs/testlog.txt
    rm -f "$log"
    "${launcher[@]}" meson test -C "$root/$1" --print-errorlogs "${@:2}" || status=$?
    tally "$status" "$log"
}

# tap_test TITLE COMMAND...
tap_test() {
    local status=0
    say "testing $1"
    "${@:2}" >"$scratch/tap" || status=$?
    ((status == 0)) || cat "$scratch/tap"
    tally "$status" "$scratch/tap"
}

test_usual() {
    build build -Dtests=enabled
    meson_test build
}

test_neovim() {
    tap_test "Neovim from Debian $1" \
        env MX="$root/build/mx" NVIM_PROGRAM="$2" "$root/tests/nvim/run"
}

# test_recipe EDITOR PROGRAM
test_recipe() {
    tap_test "the manual's recipes for $1" env MX="$root/build/mx" EDITOR_PROGRAM="$2" \
        PYTHONDONTWRITEBYTECODE=1 "$root/tests/support/tap.py" "$root/tests/recipes/test_$1.py"
}

# `meson dist` packs the last commit, so this tests that and not the working tree.
test_tarball() {
    quietly meson dist -C "$root/build" --no-tests --allow-dirty --formats gztar
    tar -xf "$root"/build/meson-dist/mx-*.tar.gz -C "$scratch"
    local unpacked=("$scratch"/mx-*)
    quietly meson setup "$scratch/build" "${unpacked[0]}" --prefix "$scratch/prefix" \
        -Dtests=disabled
    quietly meson install -C "$scratch/build"
    rm -r "$scratch/build" "${unpacked[0]}"
    tap_test "an installation from the tarball" env MX_PREFIX="$scratch/prefix" \
        PYTHONDONTWRITEBYTECODE=1 "$root/tests/support/tap.py" "$root/tests/cli/test_install.py"
}

# mx-lsp.js can stand in for the program, as it ignores the argument `lsp`.
test_wasm() {
    local file script=$root/build-wasm/mx-lsp.js
    local tap=(env PYTHONDONTWRITEBYTECODE=1 MX_LSP_JS="$script" "$root/tests/support/tap.py")
    tap_test "WebAssembly's host" "$root/tools/wasm.sh" test-host
    for file in "$root"/tests/server/test_*.py; do
        [[ $file == */test_native.py ]] ||
            MX=$script tap_test "${file##*/} on WebAssembly" "${tap[@]}" "$file"
    done
    MX=$root/build/mx tap_test "WebAssembly against the native server" \
        "${tap[@]}" "$root/tests/wasm/test_parity.py"
}

test_latex() {
    need texlive-latex-base=pdflatex poppler-utils=pdftotext
    tap_test "traces in LaTeX" env MX="$root/build/mx" PYTHONDONTWRITEBYTECODE=1 \
        "$root/tests/support/tap.py" "$root/tests/cli/test_pdflatex.py"
}

test_all() {
    local editor program
    need tmux=tmux git=git zsh=zsh fish=fish
    mkdir "$scratch/transcripts"
    MX_TRANSCRIPTS=$scratch/transcripts test_usual
    program=$("$root/tools/debian.sh" trixie neovim)
    test_neovim trixie "$program"
    # That suite moves, so being unable to fetch it is no failure of ours.
    if program=$("$root/tools/debian.sh" forky neovim); then
        test_neovim forky "$program"
        test_recipe neovim "$program"
    else
        say "skipping the current Neovim, which cannot be fetched"
    fi
    for editor in helix emacs; do
        program=$("$root/tools/debian.sh" trixie "$editor")
        test_recipe "$editor" "$program"
    done
    test_latex
    test_tarball
    tap_test "against the release" "$root/tools/differential.sh" 10000
    test_wasm
    tap_test "the playground" "$root/tools/playground.sh" test
    tap_test "VS Code" "$root/tools/vscode.sh" test
    tap_test "the protocol's types" "$root/tests/protocol/check.py" "$scratch/transcripts"
}

test_sanitizers() {
    build build-asan -Dtests=enabled -Dbuildtype=debugoptimized -Db_sanitize=address,undefined
    meson_test build-asan --no-suite install
    build build-tsan -Dtests=enabled -Dbuildtype=debugoptimized -Db_sanitize=thread
    # TSan needs the usual layout of memory, which some kernels' randomisation upsets.
    launcher=(setarch -R)
    meson_test build-tsan --suite server
}

need_test_tools
case ${1:-} in
'') test_usual ;;
--all) test_all ;;
--sanitizers) test_sanitizers ;;
*) die "there is no option $1" ;;
esac
echo "$passed passed, $failed failed"
((failed == 0))
