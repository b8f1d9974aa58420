# Tab completion for kermack. In ~/.zshrc: eval "$(kermack completion zsh)"
_kermack() {
  local -a found
  found=(${(f)"$(${(Q)words[1]} __complete "${(@Q)words[2,CURRENT-1]}" "${(Q)PREFIX}" 2>/dev/null)"})
  if (( ${found[(Ie):files]} )); then
    found=(${found:#:files})
    _files
  fi
  compadd -M 'm:{a-zA-Z}={A-Za-z}' -S '' -- ${(M)found:#*=}
  compadd -M 'm:{a-zA-Z}={A-Za-z}' -- ${found:#*=}
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef _kermack kermack
