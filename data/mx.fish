# Completion for mx. Commands and options come from its own help, so they cannot fall behind.

function __mx_commands
    mx --help | string replace --filter --regex '^  ([a-z]+) +' '$1\t'
end

function __mx_options
    mx (commandline -opc)[2] --help 2>/dev/null |
        string replace --filter --regex '^  (-[a-zA-Z-]+)( [A-Z]+)? +' '$1\t'
end

function __mx_follows
    test (commandline -opc)[-1] = $argv[1]
end

complete -c mx -f -n __fish_use_subcommand -a '(__mx_commands)'
complete -c mx -n 'not __fish_use_subcommand; and string match -q -- "-*" (commandline -ct)' \
    -a '(__mx_options)'
complete -c mx -f -n '__mx_follows --machine' -a 'm c e e-tail e-naive'
complete -c mx -f -n '__mx_follows --notation' -a 'abstract source latex latex-source'
complete -c mx -f -n '__mx_follows --scale' -a 'auto linear log log-log'
