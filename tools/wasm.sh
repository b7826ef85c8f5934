#!/usr/bin/env bash
# Builds and tests the server as WebAssembly. Each subcommand installs what it needs.
set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
# shellcheck source=tools/node.sh
source "$root/tools/node.sh"

out=$root/build-wasm

usage() {
    cat <<'END'
usage: tools/wasm.sh SUBCOMMAND

  build      make mx.wasm and THIRD-PARTY-NOTICES.txt in build-wasm/
  script     also make build-wasm/mx-lsp.js, which is the server on stdio for Node
  relink     make dist/mx-VERSION-relink.tar.gz, as GMP's licence asks, and print its path
  test-host  test the JavaScript that runs the module; prints TAP
END
}

notice() {
    printf '\n==== %s ====\n\n' "$1"
    cat "${@:2}"
}

notices() {
    echo "mx.wasm contains GMP, Jansson, wasi-libc and LLVM's compiler-rt."
    notice "Relinking with GMP" "$root/tools/wasm/RELINKING.txt"
    notice "GMP, copyright Free Software Foundation, Inc." "$libraries"/licences/gmp/*
    notice Jansson "$libraries"/licences/jansson/*
    notice wasi-libc /usr/share/doc/wasi-libc/copyright
    notice compiler-rt /usr/share/doc/libclang-rt-*[0-9]-dev-wasm32/copyright
    notice "Apache License 2.0" /usr/share/common-licenses/Apache-2.0
}

build_module() {
    need_wasm_tools
    libraries=$("$root/tools/wasm/libraries.sh")
    local constants
    constants=$(printf "[constants]\nroot = '%s'\nlibraries = '%s'\n" "$root" "$libraries")
    # Meson reads its cross files only once.
    if [[ ! -f $out/build.ninja || $constants != "$(<"$out/constants.ini")" ||
        $root/tools/wasm/cross.ini -nt $out/constants.ini ]]; then
        rm -rf "$out"
        mkdir "$out"
        echo "$constants" >"$out/constants.ini"
        quietly meson setup "$out" "$root" --werror \
            --cross-file "$out/constants.ini" --cross-file "$root/tools/wasm/cross.ini"
    fi
    build build-wasm
    cp "$out/lsp/host/wasm/mx.wasm" "$out/mx.wasm"
    notices >"$out/THIRD-PARTY-NOTICES.txt"
}

build_script() {
    build_module
    install_dependencies
    node "$root/editors/wasm/bundle.ts" "$out"
}

# Meson's archives only name their objects, so these are made anew.
make_relinking_kit() {
    build_module
    make_scratch
    local name kit library
    name=mx-$(project_version)-relink
    kit=$scratch/$name
    mkdir -p "$kit" "$root/dist"
    for library in core/libmxcore.a lsp/host/wasm/libmxlsp.a; do
        llvm-ar qcsL "$kit/${library##*/}" "$out/$library"
    done
    cp "$libraries"/{lib/libjansson.a,sources/gmp_*} "$out/THIRD-PARTY-NOTICES.txt" \
        "$root"/tools/wasm/{RELINKING.txt,cc,build-gmp.sh,link.sh,asyncify.py} "$kit"
    tar -czf "$root/dist/$name.tar.gz" -C "$scratch" "$name"
    echo "$root/dist/$name.tar.gz"
}

case ${1-} in
build) build_module ;;
script) build_script ;;
relink) make_relinking_kit ;;
test-host)
    build_script
    node --test --test-reporter=tap "$root/editors/wasm/test/*.test.ts"
    ;;
*)
    usage >&2
    exit 2
    ;;
esac
