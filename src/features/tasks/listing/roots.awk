# Prints where to look, for Bash to expand: "./path" or "/path" for find, and "=folder" for git.
# A "+" before either marks outputs, of which git has nothing to say.
function once(line) {
  if (!printed[line]++) print line
}

END {
  for (pattern = 1; pattern <= patterns; pattern++) {
    if (kind[pattern] != "in") continue
    # This may match more than the pattern does.
    root = text[pattern]
    sub("[^/]*[*][*].*", "", root)
    gsub("[[][^]/]+[]]+|[[\\\\\004]", "*", root)
    gsub("\001", "?", root)
    if (root ~ /.\/$/) sub(/\/$/, "", root)
    once(ofOutputs[pattern] (root ~ /^\// ? root : root == "" || root == "." ? "./" : "./" root))
    once(ofOutputs[pattern] "=" base[pattern])
  }
  if (ENVIRON["mp_began"] != "") print "+./" ENVIRON["mp_began"]
}
