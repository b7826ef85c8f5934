#!/usr/bin/env bash
# link.sh OUTPUT SERVER.a CORE.a JANSSON.a GMP.a: links the WebAssembly server.
set -euo pipefail
here=$(dirname "${BASH_SOURCE[0]}")
output=$1
server=$2
core=$3
shift 2

# As much as MX_STACK_BYTES. It comes first in memory, so that an overflow traps.
stack_bytes=$((64 * 1024 * 1024))

"$here/cc" -o "$output.linked" -mexec-model=reactor \
    -Wl,--stack-first,-z,stack-size=$stack_bytes \
    -Wl,--export=mx_lower_depth_limit,--export=lsp_serve \
    -Wl,--whole-archive "$server" -Wl,--no-whole-archive "$@" -lwasi-emulated-signal
"$here/asyncify.py" "$output.linked" "$output" "$server" "$core"
rm "$output.linked"
