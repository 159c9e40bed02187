# Bash completion for relief.
# shellcheck shell=bash

# Sets `options` for the command, and `choices` for the value of the option before the cursor:
# some words, FILE, or nothing. `choices` stays "-" if that option takes no value.
_relief_table() {
  local command=$1 before=$2
  # BEGIN OPTIONS
  : "$command" "$before"
  # END OPTIONS
}

_relief() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  local command='' options='' choices=- i
  # Bash splits --key=value into three words.
  if [[ $word == = ]]; then
    word=''
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  for ((i = COMP_CWORD - 1; i > 0; i--)); do
    case ${COMP_WORDS[i]} in plot | contour | batch | integrate | eval) command=${COMP_WORDS[i]} ;; esac
  done
  _relief_table "$command" "$before"
  if [[ $choices == - ]]; then
    choices=''
    if [[ $word == -* ]]; then
      choices=$options
    elif [[ $command == batch ]]; then
      choices=FILE
    elif ((COMP_CWORD == 1)); then
      choices='plot contour batch integrate eval'
    fi
  fi
  local kind=(-W "$choices") reply
  if [[ $choices == FILE ]]; then
    kind=(-f)
    compopt -o filenames 2>/dev/null
  fi
  COMPREPLY=()
  while IFS= read -r reply; do
    [[ -z $reply ]] || COMPREPLY+=("$reply")
  done <<<"$(compgen "${kind[@]}" -- "$word")"
}

complete -F _relief relief
