# shellcheck shell=bash
# What the development scripts share. Source it; it sets no shell options.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# Large downloads live outside the checkout, so that a clean one does not fetch them again.
# shellcheck disable=SC2034  # used by the scripts that source this
cache=${XDG_CACHE_HOME:-$HOME/.cache}/mx-dev

say() {
    printf 'dev: %s\n' "$*" >&2
}

die() {
    say "$@"
    exit 1
}

# A need is PACKAGE=TEST: a Debian package, and how to tell on any system that it is there. TEST is
# a command's name, `pc:MODULE` for pkg-config, or `deb` for something that only dpkg can vouch for.
is_met() {
    local package=${1%%=*} test=${1#*=}
    case $test in
    pc:*) pkg-config --exists "${test#pc:}" 2>/dev/null ;;
    deb) ! command -v dpkg-query >/dev/null ||
        [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *'ok installed' ]] ;;
    *) command -v "$test" >/dev/null ;;
    esac
}

# Installs the packages that are lacking or, where it cannot, names them.
need() {
    local want missing=() sudo=()
    for want in "$@"; do
        is_met "$want" || missing+=("${want%%=*}")
    done
    ((${#missing[@]} > 0)) || return 0
    command -v apt-get >/dev/null ||
        die "please install these, or your system's equivalents: ${missing[*]}"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || die "please run, as root: apt-get install ${missing[*]}"
        sudo=(sudo)
    fi
    say "installing ${missing[*]}"
    "${sudo[@]}" apt-get -qq update >&2
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -o DPkg::Lock::Timeout=600 install -y --no-install-recommends \
        "${missing[@]}" </dev/null >/dev/null
}

need_build_tools() {
    need gcc=cc libc6-dev=deb pkg-config=pkg-config meson=meson ninja-build=ninja python3=python3 \
        libjansson-dev=pc:jansson libuv1-dev=pc:libuv libgmp-dev=pc:gmp
}

need_test_tools() {
    need_build_tools
    need libcmocka-dev=pc:cmocka neovim=nvim
}

need_wasm_tools() {
    need_build_tools
    need clang=clang lld=wasm-ld llvm=llvm-ar wasi-libc=deb libclang-rt-dev-wasm32=deb \
        binaryen=wasm-opt
}

project_version() {
    sed -n "s/^  version: '\(.*\)',$/\1/p" "$root/meson.build"
}

# Makes $scratch, a directory that lasts as long as the script.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

# private_apt DIRECTORY deb|deb-src SUITE: sets $apt to an apt-get that knows that Debian suite
# alone. Its state, in which nothing is installed, is in DIRECTORY, so the system's does not change.
private_apt() {
    local state=$1 mirror keyring=/usr/share/keyrings/debian-archive-keyring.gpg
    # shellcheck disable=SC2016  # apt expands this
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    [[ -n $mirror ]] || die "apt knows no Debian mirror: on Debian, run apt-get update"
    mkdir -p "$state"/{lists/partial,archives/partial,sources.list.d}
    touch "$state/status"
    echo "$2 [signed-by=$keyring] $mirror $3 main" >"$state/sources.list"
    apt=(apt-get -qq
        -o "Dir::Etc::SourceList=$state/sources.list"
        -o "Dir::Etc::SourceParts=$state/sources.list.d"
        -o "Dir::State=$state" -o "Dir::State::Status=$state/status" -o "Dir::Cache=$state")
    quietly "${apt[@]}" update --error-on=any
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        printf '%s\n' "$output" >&2
        return 1
    }
}

# build DIRECTORY [MESON OPTION]...: configures that directory of the checkout, and builds in it.
build() {
    local directory=$root/$1
    shift
    if [[ ! -f $directory/build.ninja ]]; then
        quietly meson setup "$directory" "$root" "$@"
    elif (($# > 0)); then
        quietly meson configure "$directory" "$@"
    fi
    quietly ninja -C "$directory"
}
