# Tab completion for kermack. In ~/.config/fish/config.fish: kermack completion fish | source
function __kermack_complete
    set -l words (commandline --current-process --tokenize --cut-at-cursor)
    set -l word (commandline --current-token --cut-at-cursor | string unescape)
    for found in ($words[1] __complete $words[2..] "$word" 2>/dev/null)
        if test "$found" = :files
            __fish_complete_path "$word"
        else
            printf '%s\n' $found
        end
    end
end
complete --command kermack --no-files --arguments '(__kermack_complete)'
