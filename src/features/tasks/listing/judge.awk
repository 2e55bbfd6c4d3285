# Gives each question its files, and compares them with its listing. files.sh describes what it prints.
BEGIN { claims = ENVIRON["mp_claim"] != ""; began = ENVIRON["mp_began"] }
BEGIN { if (single && listing[1] != "") makeRoom(listing[1]) }
section == "folders" { isFolder[substr($0, 2)] = 1; next }
section == "named" { sub(/^\.\/?/, ""); isNamed[anchor $0 ($0 == "" ? "" : "/")] = 1; next }
section == "ignored" { sub(/\/$/, ""); isIgnored[anchor $0] = 1; next }
section == "others" { otherListing[++otherListings] = $0; next }
section == "pruned" { pruned[++prunings] = $0; next }
section == "errors" { if ($0 != "") errors[++errorCount] = $0; next }

# "inode ctime mtime size mode path//", over more lines if the name has newlines.
section == "files" {
  if (substr($0, length($0) - 1) != "//") { unfinished = unfinished $0 "\001"; next }
  if (unfinished != "") { $0 = unfinished $0; unfinished = "" }
  facts[++files] = $1 " " $2 " " $3 " " $4 " " $5
  changedAt[files] = $2
  path = substr($0, length(facts[files]) + 2, length($0) - length(facts[files]) - 3)
  if (substr(path, 1, 2) == "./") sub(/^\.\/+/, "", path)
  if (index(path, "\t")) gsub("\t", "\004", path)
  name[files] = path
  if (path == began) beganAt = $2
}

# In mawk, an array that split has made is a vector, and any other a hash that slows as it grows.
# So the arrays by file start with room for as many as the last listing had, and some more.
function makeRoom(path,    line, head, room, commas) {
  if ((getline line < path) > 0 && split(line, head, "\t") == 5) room = int(head[4] * 1.2)
  close(path)
  if (room < 1000 || room > 2000000) return
  for (commas = ","; length(commas) < room; ) commas = commas commas
  commas = substr(commas, 1, room)
  split(commas, facts, ",")
  split(commas, changedAt, ",")
  split(commas, name, ",")
  split(commas, ignored, ",")
  split(commas, chosen, ",")
}

function folderOf(path) {
  return match(path, "/[^/]+/?$") ? substr(path, 1, RSTART) : ""
}

# Notes the patterns that start at or above a folder, and whether git ignores it.
function survey(folder,    parent) {
  if (folder in over) return
  parent = folderOf(folder)
  if (folder == "" || folder == "/" || folder ~ /(^|\/)\.\.\/$/) {
    over[folder] = startingAt[folder]
    return
  }
  survey(parent)
  over[folder] = over[parent] startingAt[folder]
  hidden[folder] = hidden[parent] || (substr(folder, 1, length(folder) - 1) in isIgnored)
}

function matchFiles(    file, path, folder, count, list, at, pattern) {
  for (pattern = 1; pattern <= patterns; pattern++) {
    if (kind[pattern] != "in") continue
    startingAt[base[pattern]] = startingAt[base[pattern]] " " pattern
    if (regex[pattern] == "") naming[text[pattern]] = naming[text[pattern]] " " pattern
  }
  for (file = 1; file <= files; file++) {
    path = name[file]
    survey(folder = folderOf(path))
    ignored[file] = hidden[folder] || (path in isIgnored)
    count = split(path in naming ? over[folder] naming[path] : over[folder], list, " ")
    for (at = 1; at <= count; at++) {
      pattern = list[at] + 0
      if (regex[pattern] != "" && path !~ regex[pattern]) continue
      hit[pattern, ++hits[pattern]] = file
      if (!ignored[file]) hasVisible[pattern] = 1
    }
  }
}

function takesIgnored(question, pattern) {
  return wantsOutputs[question] || !hasVisible[pattern] || (base[pattern] in isNamed)
}

function overlaps(one, other) {
  return one == "" || index(one, other) == 1 || index(other, one) == 1
}

# An error that may hide one of the pattern files. What is gone, or loops, hides none.
function errorFor(pattern, excluded,    at, path) {
  for (at = 1; at <= errorCount; at++) {
    if (errors[at] ~ /[Ll]oop|cycle|Too many levels|No such file|Not a directory/) continue
    path = errors[at]
    if (!sub(/^[^:]*find: \047?/, "", path) || !sub(/\047?: [^:]*$/, "", path) || path !~ /^\.?\//) return errors[at]
    path = tidy(path)
    if (excluded != "" && path ~ excluded) continue
    if (path == "." || path ~ /\\/ || overlaps(base[pattern], path "/")) return errors[at]
  }
  return ""
}

function isWritten(file) {
  return changedAt[file] + 0 >= beganAt + 0
}

function readOthers(    at, line, head, fields) {
  for (at = 1; at <= otherListings; at++) {
    if ((getline line < otherListing[at]) > 0 && split(line, head, "\t") == 5 && head[5] ~ /^(optional-)?outputs/)
      while ((getline line < otherListing[at]) > 0) if (split(line, fields, "\t")) isOthers[fields[1]] = 1
    close(otherListing[at])
  }
  otherListings = 0
}

# In a folder, the work owns what it wrote and what it owned before. At first it also owns what no other work does.
function isOwn(file, pattern) {
  if (name[file] == began) return 0
  if (regex[pattern] == "" ? name[file] == text[pattern] : text[pattern] !~ /(^|\/)[*]+$/) return isSure[file] = 1
  if (claims && isWritten(file)) return isSure[file] = 1
  if (isListed) return name[file] in sums
  readOthers()
  return !(name[file] in isOthers)
}

# Sets chosen, total and missing for a question. Gives what keeps it from being answered, if anything.
function choose(question,    pattern, all, excluded, at, file, taken) {
  total = missing = 0
  for (pattern = first[question]; pattern <= last[question]; pattern++) {
    if (kind[pattern] != "in") continue
    all = takesIgnored(question, pattern)
    for (at = 1; all && !wantsOutputs[question] && at <= prunings; at++)
      if (overlaps(base[pattern], pruned[at]) && (regex[pattern] != "" || (base[pattern] in isFolder)))
        return "unpruned"
    excluded = exclusionsFor(question, pattern)
    if ((at = errorFor(pattern, excluded)) != "") return "error " at
    if (!hits[pattern] && !optional[pattern] && (regex[pattern] != "" || !(base[pattern] in isFolder)))
      missing = pattern
    for (at = 1; at <= hits[pattern]; at++) {
      file = hit[pattern, at]
      if (ignored[file] && !all || excluded != "" && name[file] ~ excluded || taken[name[file]]++) continue
      if (!wantsOutputs[question] || isOwn(file, pattern)) chosen[++total] = file
    }
  }
  return ""
}

# Sets header, known and sums; and isListed, if the listing is of this question.
function readListing(question,    path, line, fields) {
  split("", known)
  split("", sums)
  split("", header)
  path = listing[question]
  if (path != "" && (getline line < path) > 0) {
    split(line, header, "\t")
    while ((getline line < path) > 0) {
      split(line, fields, "\t")
      known[fields[1]] = fields[3]
      sums[fields[1]] = fields[2]
    }
  }
  close(path)
  isListed = header[5] == spec[question] && header[3] ~ /^[0-9a-f]+$/
}

# The stamp of the listing, if it is of just these files as they are now.
function confirmed(question,    at, file) {
  if (!isListed || header[4] != total "" || single && header[2] != ENVIRON["mp_question"]) return ""
  for (at = 1; at <= total; at++) {
    file = chosen[at]
    if (known[name[file]] != facts[file]) return ""
  }
  return header[3]
}

# Any write raises this, whatever it leaves in the file.
function lastChange(    at, newest) {
  newest = 0
  for (at = 1; at <= total; at++) if (changedAt[chosen[at]] + 0 > newest + 0) newest = changedAt[chosen[at]]
  return newest
}

# A file that changed just now may change again within the same tick of its clock. A short tick is waited for.
function isRacy(file) {
  return changedAt[file] + (changedAt[file] ~ /\.0*[1-9]/ ? -2 : 2) >= ENVIRON["mp_now"] + 0
}

function mustWait(    last) {
  return (last = lastChange()) ~ /\.0*[1-9]/ && last + 0.012 >= ENVIRON["mp_now"] + 0
}

function isKnown(file) {
  return known[name[file]] == facts[file] && sums[name[file]] ~ /^[0-9a-f]+x?$/
}

function printWork(    at, file, sum) {
  for (at = 1; at <= total; at++) if (!isKnown(chosen[at])) print name[chosen[at]]
  print "//"
  for (at = 1; at <= total; at++) {
    file = chosen[at]
    sum = isKnown(file) ? sums[name[file]] : facts[file] ~ /[1357][0-7][0-7]$/ ? "?x" : "?"
    # A file that differs, and that the work left as it was, belongs to another.
    if (claims && isListed && sum ~ /^[?]/ && !isSure[file]) sum = sum "=" sums[name[file]]
    print name[file] "\t" sum "\t" (isRacy(file) ? "-" : facts[file])
  }
}

END {
  matchFiles()
  for (question = 1; question <= questions; question++) {
    readListing(question)
    trouble = choose(question)
    if (trouble == "" && missing && wantsOutputs[question]) trouble = "missing " text[missing]
    stamp = trouble == "" ? confirmed(question) : ""
    if (!single) {
      if (trouble ~ /^missing /) print "missing@|" asked[question]
      if (stamp != "" && (total || wantsOutputs[question])) print stamp "@" lastChange() "|" asked[question]
    } else if (trouble != "") {
      print trouble
    } else if (stamp != "") {
      print "same", stamp, lastChange(), total
    } else {
      print "differs", (mustWait() ? "+" : "-"), lastChange(), total
      printWork()
    }
  }
}
