#!/usr/bin/env bash
# Neovim for development: a trial of the plugin, and the screenshot.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

usage() {
    cat >&2 <<'END'
usage: tools/neovim.sh try MX FILE    open FILE with the plugin and the server MX
       tools/neovim.sh screenshot MX  make docs/images/neovim.png
END
    exit 2
}

# Neovim's own colours differ with its version, and the older ones are hard to read.
trial_configuration() {
    cat <<'END'
let &runtimepath = escape($MX_PLUGIN, ',') . ',' . &runtimepath
let g:mx = {'cmd': $MX}
let g:maplocalleader = ' '
set background=dark notermguicolors number noruler noswapfile mouse=a scrolloff=2 shortmess+=F
set completeopt=menuone fillchars=eob:\  laststatus=2
let g:key_hint = 'K hover · Space then: r run, t trace, g growth, n next call'
let &statusline = ' %t%( %M%)%=%<%{&filetype ==# "mx" ? g:key_hint : ""} '

highlight Normal ctermfg=253 ctermbg=234
highlight SignColumn ctermbg=NONE
highlight Visual cterm=NONE ctermfg=NONE ctermbg=239
highlight Search ctermfg=234 ctermbg=222
highlight Comment cterm=NONE ctermfg=245
highlight LineNr ctermfg=240
highlight MxLabel ctermfg=103
for s:group in ['StatusLine', 'StatusLineNC', 'Pmenu', 'NormalFloat']
  execute 'highlight' s:group 'cterm=NONE ctermfg=250 ctermbg=236'
endfor
for [s:group, s:colour] in items({
      \ 'Statement': 176, 'Operator': 250, 'Function': 111, 'Identifier': 253, 'Type': 180,
      \ 'Constant': 216, 'Special': 216, 'Title': 222, 'DiagnosticError': 203,
      \ 'DiagnosticWarn': 221, 'DiagnosticInfo': 114, 'DiagnosticHint': 73})
  execute 'highlight!' s:group 'cterm=NONE ctermfg=' . s:colour
endfor
END
}

# Sets $trial to a command that runs Neovim with the plugin and the server $1, and with nothing of
# the user's: neither configuration nor state.
prepare_trial() {
    local program=${NVIM_PROGRAM:-nvim}
    [[ -f $1 && -x $1 ]] || die "$1 is not a program"
    [[ $program != nvim ]] || need neovim=nvim
    make_scratch
    trial_configuration >"$scratch/init.vim"
    trial=(env "MX=$(realpath "$1")" "MX_PLUGIN=$scratch/plugin"
        "XDG_CACHE_HOME=$scratch" "XDG_STATE_HOME=$scratch" "XDG_DATA_HOME=$scratch"
        "$program" --clean -u "$scratch/init.vim")
    # A copy, so that the index which :help needs is not written into the checkout.
    cp -R "$root/editors/nvim" "$scratch/plugin"
    trial+=(-c "helptags \$MX_PLUGIN/doc")
}

try() {
    prepare_trial "$1"
    "${trial[@]}" -- "$2"
}

# Turns the output of `tmux capture-pane -e -N`, in 256 colours, into SVG.
screen_to_svg() {
    python3 -c "$(
        cat <<'END'
import html, re, sys

WIDTH, HEIGHT, MARGIN, BACKGROUND = 9, 20, 10, 234

def rgb(index):
    if index >= 232:
        return "#" + f"{8 + 10 * (index - 232):02x}" * 3
    levels = ((index - 16) // place % 6 for place in (36, 6, 1))
    return "#" + "".join(f"{level and 55 + 40 * level:02x}" for level in levels)

lines = sys.stdin.read().splitlines()
colours = {"38": 253, "48": BACKGROUND}
boxes, glyphs = [], []
for row, line in enumerate(lines):
    x, y = MARGIN, MARGIN + row * HEIGHT
    for codes, character in re.findall(r"\x1b\[([\d;:]*)m|(.)", line):
        colours.update((key, int(index)) for key, index in re.findall(r"([34]8);5;(\d+)", codes))
        if not character:
            continue
        if colours["48"] != BACKGROUND:
            boxes.append(f'<path d="M{x} {y}h{WIDTH}v{HEIGHT}H{x}z" fill="{rgb(colours["48"])}"/>')
        glyphs.append(f'<text x="{x}" y="{y + 15}" fill="{rgb(colours["38"])}">'
                      f"{html.escape(character)}</text>")
        x += WIDTH

print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{int(sys.argv[1]) * WIDTH + 2 * MARGIN}"',
      f'height="{len(lines) * HEIGHT + 2 * MARGIN}" font-family="DejaVu Sans Mono" font-size="15"',
      'shape-rendering="crispEdges">',
      f'<rect width="100%" height="100%" fill="{rgb(BACKGROUND)}"/>', *boxes, *glyphs, "</svg>")
END
    )" "$1"
}

screenshot() {
    local columns=116 rows=32 image=$root/docs/images/neovim.png screen
    need tmux=tmux python3=python3 librsvg2-bin=rsvg-convert fonts-dejavu-core=deb pngquant=pngquant
    prepare_trial "$1"
    export LC_ALL=C.UTF-8
    local tmux=(tmux -S "$scratch/tmux" -f /dev/null)
    "${tmux[@]}" new-session -d -x "$columns" -y "$rows" \
        env TERM=screen-256color "${trial[@]}" "$root/examples/mergesort.mx"
    for _ in {1..100}; do
        sleep 0.1
        screen=$("${tmux[@]}" capture-pane -p -e -N)
        # A result that is still missing shows as an ellipsis.
        [[ $screen == *⇒* && ! $screen =~ [⇒CE]\ … ]] && break
        screen=
    done
    "${tmux[@]}" kill-server
    [[ -n $screen ]] || die "Neovim showed no results within ten seconds"
    mkdir -p "$(dirname "$image")"
    # The last row is the empty command line.
    sed '$d' <<<"$screen" | screen_to_svg "$columns" | rsvg-convert --zoom 1.5 |
        pngquant --nofs --strip 64 - >"$image"
    say "made $image"
}

case ${1-}:$# in
try:3 | screenshot:2) "$@" ;;
*) usage ;;
esac
