# shellcheck shell=bash
# Completion for mx. Commands and options come from its own help, so they cannot fall behind.

_mx() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=''
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --machine) choices='m c e e-tail e-naive' ;;
    --scale) choices='auto linear log log-log' ;;
    --notation) choices='abstract source latex latex-source' ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices="--help --version $("$1" --help | awk '/^  [a-z]/ { print $1 }')"
        elif [[ $word == -* ]]; then
            choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | awk '/^  -/ { print $1 }')
        fi
        ;;
    esac
    # The bash of macOS has no mapfile.
    COMPREPLY=()
    while read -r word; do COMPREPLY+=("$word"); done < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _mx mx
