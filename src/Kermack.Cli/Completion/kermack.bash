# shellcheck shell=bash
# Tab completion for kermack. In ~/.bashrc: eval "$(kermack completion bash)"
_kermack() {
  local line=${COMP_LINE:0:COMP_POINT} words=() word='' quote='' letter i

  # Bash also splits at = and :, and keeps the quotes, so the line is split again here. Nothing in it is run.
  for ((i = 0; i < ${#line}; i++)); do
    letter=${line:i:1}
    if [[ $letter == "\\" && -z $quote ]]; then
      i=$((i + 1))
      word+=${line:i:1}
    elif [[ $letter == "$quote" ]]; then
      quote=''
    elif [[ -z $quote && $letter == [\"\'] ]]; then
      quote=$letter
    elif [[ -z $quote && $letter == ' ' ]]; then
      [[ -z $word ]] || words+=("$word")
      word=''
    else
      word+=$letter
    fi
  done

  # Bash replaces only the end of the word: what follows an open quote, or else an = or a :.
  local kept=$((${#word} - ${#2})) found
  [[ -n $quote ]] || { found=${word##*[=:]} && kept=$((${#word} - ${#found})); }
  COMPREPLY=()
  while IFS= read -r found; do
    if [[ $found == :files ]]; then
      compopt -o filenames 2>/dev/null
      while IFS= read -r found; do COMPREPLY+=("$found"); done < <(compgen -f -- "$word")
    else
      [[ $found != *= ]] || compopt -o nospace 2>/dev/null
      found=${found:kept}
      case $quote in
      '') printf -v found %q "$found" ;;
      *) [[ $found != *[\$\`\\\"\'!]* ]] || continue ;;
      esac
      COMPREPLY+=("$found")
    fi
  done < <("$1" __complete "${words[@]:1}" "$word" 2>/dev/null)
}
complete -F _kermack kermack
