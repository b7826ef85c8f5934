#!/usr/bin/env bash
# Builds GMP and jansson for WebAssembly from Debian's source packages, once, and prints where they
# are: a prefix with include/, lib/, each library's licence texts, and the sources as downloaded.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

suite=bookworm
gmp_package=gmp=2:6.2.1+dfsg1-1.1
gmp_archive=gmp_6.2.1+dfsg1.orig.tar.xz
gmp_sha256=471b9e463e04362a0124f215afc5f0a4b99caedeeb62634c61bbc12988efa64c
jansson_package=jansson=2.14-2
jansson_archive=jansson_2.14.orig.tar.gz
jansson_sha256=c739578bf6b764aa0752db9a2fdadcfe921c78f1228c7ec0bb47fa804c55d17b

# Raise the number when the recipe changes, so that no cache keeps the old result.
prefix=$cache/wasm-libraries-1

download() {
    private_apt "$scratch" deb-src "$suite" || die "Debian's source packages are not available"
    (cd "$scratch" && quietly "${apt[@]}" source --download-only "$gmp_package" "$jansson_package")
}

# unpack NAME ARCHIVE SHA256: checks a download, keeps it, and unpacks it as $scratch/NAME.
unpack() {
    local archive=$scratch/$2
    sha256sum --check --status <<<"$3  $archive" || die "$2 is not the file that was pinned"
    mkdir -p "$scratch/$1" "$prefix/sources" "$prefix/licences/$1"
    tar -xf "$archive" -C "$scratch/$1" --strip-components=1
    cp "$archive" "$prefix/sources"
}

build_gmp() {
    quietly "$root/tools/wasm/build-gmp.sh" "$scratch/gmp" "$prefix"
    cp "$scratch"/gmp/{COPYING.LESSERv3,COPYINGv3} "$prefix/licences/gmp"
}

# Its source comes without a configure script, and needs only these answers from one. WASI has no
# process ids, with which jansson would seed its hashes.
build_jansson() (
    cd "$scratch/jansson/src"
    sed -e 's/@json_inline@/inline/' -e 's/@json_have_long_long@/1/' -e 's/@json_have_[a-z_]*@/0/' \
        jansson_config.h.in >jansson_config.h
    echo "#define HAVE_STDINT_H 1" >jansson_private_config.h
    quietly "$root/tools/wasm/cc" -O2 -I. -DHAVE_CONFIG_H '-Dgetpid()=1' -c ./*.c
    mkdir -p "$prefix"/{include,lib/pkgconfig}
    llvm-ar rcs "$prefix/lib/libjansson.a" ./*.o
    cp jansson.h jansson_config.h "$prefix/include"
    sed -e "s|@prefix@|$prefix|; s|@exec_prefix@|$prefix|; s|@libdir@|$prefix/lib|" \
        -e "s|@includedir@|$prefix/include|; s|@VERSION@|${jansson_package#*=}|" ../jansson.pc.in \
        >"$prefix/lib/pkgconfig/jansson.pc"
    cp ../LICENSE "$prefix/licences/jansson"
)

mkdir -p "$cache"
exec {lock}>"$prefix.lock"
flock "$lock"
if [[ ! -f $prefix/complete ]]; then
    need_wasm_tools
    need make=make m4=m4 xz-utils=xz debian-archive-keyring=deb
    say "building GMP and jansson for WebAssembly, once: this takes a few minutes"
    make_scratch
    rm -rf "$prefix"
    download
    unpack gmp "$gmp_archive" "$gmp_sha256"
    unpack jansson "$jansson_archive" "$jansson_sha256"
    build_jansson
    build_gmp
    touch "$prefix/complete"
fi
echo "$prefix"
