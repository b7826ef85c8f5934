#compdef mx
# Commands and options come from mx's own help, so they cannot fall behind.

local -a described
case $words[CURRENT-1] in
--machine) compadd m c e e-tail e-naive ;;
--notation) compadd abstract source latex latex-source ;;
--scale) compadd auto linear log log-log ;;
--svg) _files ;;
*)
    if ((CURRENT == 2)); then
        described=(${(f)"$($words[1] --help | sed -nE 's/^  ([a-z]+) +/\1:/p')"})
        _describe command described
    elif [[ $PREFIX == -* ]]; then
        described=(${(f)"$($words[1] $words[2] --help 2>/dev/null |
            sed -nE 's/^  (-[a-zA-Z-]+)( [A-Z]+)? +/\1:/p')"})
        _describe option described
    else
        _files -g '*.(mx|mhs)'
    fi
    ;;
esac
