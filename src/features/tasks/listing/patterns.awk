# Turns questions about files into patterns. files.sh describes the input, and a listing's header.
# Sets, by question: listing, spec, asked, wantsOutputs, first and last (its patterns)
#       by pattern:  text, kind ("in", "out" or "output"), base (its fixed folder), regex, optional, ofOutputs

function literal(name) {
  gsub(/[].+(){}|$*?[]/, "[&]", name)
  gsub(/[\\^]/, "\\\\&", name)
  return name
}

# A folder may be named [id], so brackets match themselves too.
function brackets(group,    inside, at) {
  inside = substr(group, 2, length(group) - 2)
  sub(/^!/, "^", inside)
  if (inside ~ /[][\\]/ && inside !~ /^\^?\[:[a-z]+:\]$/ || inside == "^") return literal(group)
  for (at = 2; at < length(inside); at++)
    if (substr(inside, at, 1) == "-" && substr(inside, at - 1, 1) > substr(inside, at + 1, 1))
      return literal(group)
  return "(" literal(group) "|[" inside "])"
}

# Matches what the glob does, and everything under it.
function regexOf(glob,    result, size) {
  for (; glob != ""; glob = substr(glob, size + 1)) {
    size = 1
    if (glob ~ /^\*\*\//) { result = result "(.*/)?"; size = 3 }
    else if (glob ~ /^\*\*/) { result = result ".*"; size = 2 }
    else if (glob ~ /^\*/) result = result "[^/]*"
    else if (glob ~ /^\?/) result = result "[^/]"
    else if (match(glob, "^[[][^]/]+[]]+")) { size = RLENGTH; result = result brackets(substr(glob, 1, size)) }
    else result = result literal(substr(glob, 1, 1))
  }
  return result "(/.*)?$"
}

function within(path, folder) {
  return index(path "/", folder "/") == 1 ? "./" substr(path, length(folder) + 2) : path
}

# With no "./", no doubled or final slash, and relative if it can be.
function tidy(path) {
  path = within(within(path, ENVIRON["PWD"]), ENVIRON["OLDPWD"])
  while (sub(/\/\.?\//, "/", path)) continue
  sub(/^\.\//, "", path)
  if (path ~ /.\/\.?$/) sub(/\/\.?$/, "", path)
  return path == "" ? "." : path
}

function addPattern(path, itsKind, isOptional,    start, choices, count, at, end, isAnywhere) {
  if (match(path, /[{][^{}]*,[^{}]*[}]/)) {
    start = substr(path, 1, RSTART - 1)
    end = substr(path, RSTART + RLENGTH)
    count = split(substr(path, RSTART + 1, RLENGTH - 2), choices, ",")
    for (at = 1; at <= count; at++) addPattern(start choices[at] end, itsKind, isOptional)
    # A file may have the braces in its name.
    isOptional = 1
  }
  isAnywhere = itsKind == "out" && path !~ /\/./
  text[++patterns] = path = tidy(path)
  kind[patterns] = itsKind
  ofOutputs[patterns] = wantsOutputs[questions] ? "+" : ""
  optional[patterns] = isOptional
  if (itsKind != "in") {
    regex[patterns] = (isAnywhere ? "(^|/)" : "^") regexOf(path)
  } else if (match(path, "[^/]*[*?[\\\\]")) {
    match(path, "[*?[\\\\]")
    base[patterns] = substr(path, 1, RSTART - 1)
    sub("[^/]*$", "", base[patterns])
    regex[patterns] = "^" regexOf(path)
  } else {
    base[patterns] = path == "." ? "" : path == "/" ? path : path "/"
  }
}

function addQuestion(path, itsSpec, word,    items, count, at) {
  listing[++questions] = path
  spec[questions] = itsSpec
  asked[questions] = word
  count = split(itsSpec, items, "\002")
  wantsOutputs[questions] = items[1] ~ /outputs$/
  first[questions] = patterns + 1
  for (at = 2; at <= count; at++) {
    if (items[at] ~ /^\003!/) continue
    if (items[at] ~ /^\003/) addPattern(substr(items[at], 2), "output")
    else if (items[at] ~ /^!/) addPattern(substr(items[at], 2), "out")
    else addPattern(items[at], "in", items[1] ~ /^optional/)
  }
  last[questions] = patterns
}

# What leaves files of a pattern out. A path that follows an exclusion, and is inside it, escapes it.
function exclusionsFor(question, pattern,    other, result) {
  for (other = first[question]; other <= last[question]; other++) {
    if (kind[other] == "in") continue
    if (kind[other] == "out" && other < pattern && text[pattern] ~ regex[other]) continue
    # A formatter writes its inputs.
    if (kind[other] == "output" && text[pattern] ~ regex[other]) continue
    result = result (result == "" ? "" : "|") "(" regex[other] ")"
  }
  return result
}

# Checking a large tree in case it is asked about would cost more than it saves.
function addListed(path,    line, head) {
  if ((getline line < path) > 0 && split(line, head, "\t") == 5 && head[4] + 0 <= 500)
    addQuestion(path, head[5], head[2])
  close(path)
}

BEGIN {
  single = ENVIRON["mp_spec"] != ""
  if (single) addQuestion(ENVIRON["mp_listing"], ENVIRON["mp_spec"])
}

/^\/\/ / { section = $2; anchor = substr($0, length(section) + 5); next }
section == "listings" { addListed($0); next }
