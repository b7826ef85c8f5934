#!/usr/bin/env bash
# debian.sh SUITE EDITOR: unpacks the neovim, helix or emacs of another Debian suite into the cache,
# without touching the system, and prints the path of a script that runs it.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

(($# == 2)) || die "usage: tools/debian.sh SUITE neovim|helix|emacs"
suite=$1 editor=$2
[[ $suite =~ ^[a-z]+$ ]] || die "'$suite' is not a Debian suite, such as trixie"
case $editor in
neovim) package=neovim command=nvim program=usr/bin/nvim ;;
helix) package=hx command=hx program=usr/lib/hx/hx ;;
emacs) package=emacs-nox command=emacs program=usr/bin/emacs-nox ;;
*) die "the editor must be neovim, helix or emacs" ;;
esac
directory=$cache/$editor-$suite

# Fetches the package and all that it depends on into $scratch/archives.
download() {
    private_apt "$scratch" deb "$suite" &&
        quietly "${apt[@]}" install --yes --download-only --no-install-recommends "$package"
}

# Sets $libraries to the directory of the suite's own.
unpack() {
    local archive loader
    rm -rf "$directory"
    mkdir -p "$directory"
    for archive in "$scratch"/archives/*.deb; do
        dpkg-deb --extract "$archive" "$directory"
    done
    # The program needs its suite's C library. Neovim starts copies of itself, so a wrapper round
    # the loader would not do; and RPATH, unlike RUNPATH, also holds for the libraries' libraries.
    loader=$(find "$directory/usr/lib" -type f -name 'ld-linux*' -print -quit)
    libraries=$(dirname "$loader")
    patchelf --set-interpreter "$loader" "$directory/$program"
    patchelf --force-rpath --set-rpath "$libraries" "$directory/$program"
}

# Writes a script that runs the program, and tells it where its files are now.
write_launcher() {
    local share=$directory/usr/share variables=() options=()
    case $editor in
    neovim) variables=("VIMRUNTIME=$share/nvim/runtime" "LUA_CPATH=$libraries/lua/5.1/?.so") ;;
    helix) variables=("HELIX_RUNTIME=$directory/usr/lib/hx/runtime") ;;
    emacs)
        local lisp=("$share"/emacs/*/lisp) dump=("$directory"/usr/libexec/emacs/*/*/*.pdmp)
        variables=("EMACSLOADPATH=${lisp[0]}" "EMACSDATA=${lisp[0]%/*}/etc"
            "EMACSPATH=${dump[0]%/*}")
        options=(--dump-file "${dump[0]}")
        ;;
    esac
    printf '#!/usr/bin/env bash\nexec env %s"$@"\n' \
        "$(printf '%q ' "${variables[@]}" "$directory/$program" "${options[@]}")" \
        >"$directory/$command"
    chmod +x "$directory/$command"
}

if [[ ! -x $directory/$command ]]; then
    need apt=apt-get patchelf=patchelf debian-archive-keyring=deb
    say "fetching $editor from Debian $suite"
    make_scratch
    download || die "$package is not available from Debian $suite"
    unpack
    write_launcher
fi
echo "$directory/$command"
