#!/usr/bin/env bash
# fuzz.sh SECONDS [TARGET]...  fuzzes each target for that long, keeping its corpus in build-fuzz/.
# fuzz.sh --quick              a fixed number of runs from a fixed seed, for CI.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

work=$root/build-fuzz

# One file for each fixture's source and each generated program.
write_source_seeds() {
    cp "$root"/examples/*.mx "$1"
    {
        "$root/tests/properties/generate.py" 60
        "$root/tests/properties/generate.py" 60 --notation
        cat "$root"/tests/fixtures/*.txt
    } | awk -v to="$1" '
        /^=== / { close(file); file = to "/" NR; next }
        /^>>>/ { close(file); file = "" }
        file { gsub(/\$[01]/, ""); print > file }'
}

write_message_seeds() {
    local body='{"id":1,"method":"a","params":{"text":"\ud83d\ude00 \u0000"}}'
    printf 'Content-Length: %d\r\nContent-Type: a\r\n\r\n%s' ${#body} "$body" >"$1/one"
    cat "$1/one" "$1/one" >"$1/two"
}

fuzz() {
    local target=$1 corpus=$2
    shift 2
    mkdir -p "$corpus"
    local options=(-dict="$root/tests/fuzz/words.dict") length=1500
    case $target in
    framing) write_message_seeds "$corpus" ;;
    programs) options=(-len_control=0) length=100 ;;
    *) write_source_seeds "$corpus" ;;
    esac
    # A long text seldom survives a mutation, and `programs` makes the large ones that run.
    [[ $target != evaluate ]] || length=160
    say "fuzzing $target"
    # Weighing inputs by their rare features would take longer than running them. So would noting
    # the stack of each allocation; to see those, run a failing input again.
    ASAN_OPTIONS=malloc_context_size=0:quarantine_size_mb=16 \
        "$work/tests/fuzz/$target" -entropic=0 -max_len=$length -timeout=20 "${options[@]}" \
        -artifact_prefix="$work/$target-" "$@" "$corpus" >"$work/$target.log" 2>&1 || {
        tail -n 40 "$work/$target.log"
        die "$target failed, and its input is in $work"
    }
    tail -n 1 "$work/$target.log"
}

need_build_tools
need clang=clang libclang-rt-dev=deb
CC=clang build build-fuzz -Dfuzzers=true -Dtests=disabled -Dbuildtype=debugoptimized \
    -Db_sanitize=address,undefined -Db_lundef=false

duration=$1
shift
(($# > 0)) || set -- evaluate programs features format framing
for target in "$@"; do
    if [[ $duration == --quick ]]; then
        rm -rf "$work/quick"
        fuzz "$target" "$work/quick" -seed=1 -runs=10000
    else
        fuzz "$target" "$work/corpus/$target" -max_total_time="$duration"
    fi
done
