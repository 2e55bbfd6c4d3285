# Prints where to look, for Bash to expand: "./path" or "/path" for find, and "=folder" for git.
# "^folder" is one at or above those, which may be a repository or a link.
# A "+" before either marks outputs, of which git has nothing to say.
# The first two lines say how many are for inputs, which come first, and whether there are globs.
function once(line) {
  if (printed[line]++) return
  if (line ~ /[*?]/) hasGlobs = 1
  if (line ~ /^[+]/) ofWork = ofWork "\n" line
  else { ofInputs = ofInputs "\n" line; inputLines++ }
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
    if (ofOutputs[pattern] != "") continue
    for (root = base[pattern]; sub(/\/[^\/]*$/, "", root);) once("^" (root == "" ? "/" : root))
  }
  if (ENVIRON["mp_began"] != "") once("+./" ENVIRON["mp_began"])
  print inputLines + 0 "\n" (hasGlobs ? "globs" : "plain") ofInputs ofWork
}
