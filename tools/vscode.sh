#!/usr/bin/env bash
# Packages, checks and photographs the VS Code extension. Each subcommand installs what it needs.
set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
# shellcheck source=tools/node.sh
source "$root/tools/node.sh"

extension=$root/editors/vscode
code_server_version=4.139.1
code_server=$cache/code-server-$code_server_version
# The manifest cannot say that its scripts are modules: VS Code's browser host would refuse it.
node=(node --disable-warning=MODULE_TYPELESS_PACKAGE_JSON)

usage() {
    cat <<'END'
usage: tools/vscode.sh SUBCOMMAND

  package          make dist/mx-VERSION.vsix, with the servers inside, and print its path
  lint             check all of editors/ with tsc, eslint and prettier
  test [PATTERN]   install the package in VS Code and test it there; prints TAP
  screenshot       make docs/images/vscode*.png, and the icon
END
}

# Its own install script would fetch binaries from outside the registry. Of its native modules, the
# editor needs only the two built here: one writes the output channels, and one is a watchdog.
install_code_server() {
    need g++=g++ make=make python3=python3
    npm_install "code-server@$code_server_version"
    cd node_modules/code-server/lib/vscode
    npm_install --omit=dev
    npm_install --omit=dev --prefix extensions
    JOBS=max npm_config_nodedir=$node_home \
        quietly npm rebuild @vscode/spdlog @vscode/native-watchdog
    cd - >/dev/null
}

# notice PACKAGE TITLE: the copyright notices and licence of a Debian package.
notice() {
    printf '\n==== %s %s ====\n\n' "$2" "$(dpkg-query -W -f '${source:Upstream-Version}' "$1")"
    cat "/usr/share/doc/$1/copyright"
}

server_notices() {
    local licence gmp
    gmp=$(dpkg-query -W -f '${source:Version}' libgmp-dev)
    cat <<END
The program mx is linked statically with Jansson and libuv, and dynamically with GMP.

GMP is used under the GNU Lesser General Public License, version 3. libgmp.so.10 is the unmodified
library of the distribution's package gmp $gmp, and you may replace it with any
compatible build. For its source, run "apt-get source gmp=$gmp" or see
Debian's archive of past packages. GMP's own releases are at https://gmplib.org/.
END
    notice libjansson-dev Jansson
    notice libuv1-dev libuv
    notice libgmp-dev GMP
    for licence in LGPL-3 GPL-3; do
        printf '\n==== %s ====\n\n' "$licence"
        cat "/usr/share/common-licenses/$licence"
    done
}

bundle_servers() {
    need_build_tools
    build build-package -Dbundled=true -Dtests=disabled
    "$root/tools/wasm.sh" build
    rm -rf server
    mkdir -p "server/$platform" server/wasm
    install -m 755 -s "$root/build-package/mx" "server/$platform/"
    install -m 644 "$(pkg-config --variable=libdir gmp)/libgmp.so.10" "server/$platform/"
    server_notices >"server/$platform/THIRD-PARTY-NOTICES.txt"
    install -m 644 "$root"/build-wasm/{mx.wasm,THIRD-PARTY-NOTICES.txt} server/wasm/
}

# Unpacks the package, to see that its native server needs only the C library from the system.
check_package() {
    local unpacked=$root/build-package/unpacked libraries
    rm -rf "$unpacked"
    unzip -q "$1" -d "$unpacked"
    quietly "$unpacked/extension/server/$platform/mx" --version ||
        die "the packaged server does not run"
    libraries=$(ldd "$unpacked/extension/server/$platform/mx")
    if grep -vF "=> $unpacked/" <<<"$libraries" |
        grep -vE 'linux-vdso|ld-linux|\blib(c|m|dl|rt|pthread)\.so' >&2; then
        die "the packaged server needs the libraries above from the system"
    fi
}

make_package() {
    need unzip=unzip binutils=strip
    install_dependencies
    cd "$extension"
    bundle_servers
    local version
    version=$(node -p 'require("./package.json").version')
    [[ $("server/$platform/mx" --version) == "mx $version" ]] ||
        die "package.json and meson.build give different versions"
    vsix=$root/dist/mx-$version.vsix
    mkdir -p "$root/dist"
    quietly "${node[@]}" scripts/bundle.ts
    quietly vsce package --out "$vsix" --readme-path out/README.md --no-rewrite-relative-links \
        --no-dependencies --skip-license --allow-missing-repository
    check_package "$vsix"
}

# Runs Node on scripts that drive the editor. That has no password, so its private network matters.
drive_editor() {
    make_package
    cached "$code_server" install_code_server
    MX_VSIX=$vsix MX_CODE_SERVER=$code_server/node_modules/code-server \
        with_chromium "${node[@]}" "$@"
}

case ${1-} in
package)
    make_package
    echo "$vsix"
    ;;
lint)
    install_dependencies
    npm --prefix "$root/editors" run --silent lint
    ;;
test)
    drive_editor --test --test-isolation=none --test-reporter=tap \
        ${2:+"--test-name-pattern=$2"} '../language/*.test.ts' 'test/*.test.ts'
    ;;
screenshot)
    need pngquant=pngquant librsvg2-bin=rsvg-convert
    rsvg-convert --width 256 "$extension/media/icon.svg" --output "$extension/media/icon.png"
    drive_editor scripts/screenshots.ts "$root/docs/images"
    pngquant --force --strip --nofs --ext .png "$root"/docs/images/vscode*.png
    ;;
*)
    usage >&2
    exit 2
    ;;
esac
