#!/usr/bin/env bash
# Builds, serves, tests and photographs the playground. Each subcommand installs what it needs.
set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
# shellcheck source=tools/node.sh
source "$root/tools/node.sh"

playground=$root/editors/playground
site=$root/dist/playground

usage() {
    cat <<'END'
usage: tools/playground.sh SUBCOMMAND

  package          make dist/playground/, and print its path
  serve [PORT]     also serve it on loopback
  test [PATTERN]   test it in Chromium, and briefly in Firefox and WebKitGTK; prints TAP
  screenshot       make docs/images/playground.png
END
}

# To host the page is to distribute GMP, so the means to relink it go along.
make_site() {
    local kit
    say "building the playground"
    kit=$("$root/tools/wasm.sh" relink)
    install_dependencies
    node "$playground/scripts/bundle.ts" "$root/build-wasm" "$site"
    cp "$kit" "$site"
}

case ${1-} in
package)
    make_site
    echo "$site"
    ;;
serve)
    make_site
    exec node "$playground/scripts/serve.ts" "$site" "${@:2}"
    ;;
test)
    need firefox-esr=firefox-esr webkit2gtk-driver=WebKitWebDriver xvfb=xvfb-run xauth=xauth
    make_site
    with_chromium node --test --test-concurrency=1 --test-reporter=tap \
        ${2:+"--test-name-pattern=$2"} "$playground/test/*.test.ts"
    ;;
screenshot)
    need pngquant=pngquant
    make_site
    with_chromium node "$playground/test/screenshot.ts" "$root/docs/images/playground.png"
    pngquant --force --strip --nofs --ext .png "$root/docs/images/playground.png"
    ;;
*)
    usage >&2
    exit 2
    ;;
esac
