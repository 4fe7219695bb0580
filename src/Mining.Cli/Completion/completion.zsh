# In ~/.zshrc, after compinit: eval "$(mining completion zsh)"
_mining() {
  local -a found
  found=(${(f)"$(${~words[1]} completion --line "${(j: :)words[1,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compadd -a found; else _files; fi
}
compdef _mining mining
