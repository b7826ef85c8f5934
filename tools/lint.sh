#!/usr/bin/env bash
# lint.sh [--format]: checks all the code, or formats what has a formatter.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
cd "$root"

# each PATTERN... -- COMMAND...: runs a command on the project's files of those kinds.
each() {
    local patterns=()
    while [[ $1 != -- ]]; do
        patterns+=("$1")
        shift
    done
    git ls-files -z --cached --others --exclude-standard -- "${patterns[@]}" | xargs -0 "${@:2}"
}

need git=git clang-format=clang-format black=black
if [[ ${1:-} == --format ]]; then
    each '*.c' '*.h' -- clang-format -i
    each '*.py' -- black --quiet --line-length 100
    exit
fi

need_test_tools
need clang-tidy=clang-tidy flake8=flake8 mypy=mypy lua-check=luacheck shellcheck=shellcheck \
    groff-base=groff

say "checking C"
each '*.c' '*.h' -- clang-format --dry-run --Werror
each '*.c' '*.h' ':!tests' ':!bench' -- tools/layers.py
build build-lint -Dwerror=true -Dtests=enabled
# The fuzzers are not in that build, so they borrow the flags of a file that is.
each '*.c' -- -n 8 -P "$(nproc)" clang-tidy --quiet -p build-lint \
    --extra-arg=-I"$root/tests" --extra-arg=-I"$root/core" --extra-arg=-fno-caret-diagnostics

say "checking Python, Lua, shell and the manual"
each '*.py' -- black --quiet --check --diff --line-length 100
each '*.py' -- flake8 --max-line-length 100 --extend-ignore E203
each '*.py' ':!tests' -- mypy --strict --no-error-summary --cache-dir build-lint/mypy \
    --ignore-missing-imports
each '*.lua' -- luacheck --quiet
each '*.sh' '*.bash' dev .ci/run tests/nvim/run tools/wasm/cc -- shellcheck --external-sources
warnings=$(groff -man -ww -z data/mx.1 2>&1)
[[ -z $warnings ]] || die "$warnings"

say "checking TypeScript"
tools/vscode.sh lint
