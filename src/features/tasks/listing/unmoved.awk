# Compares a walk with the one that was kept, and prints the kept answers that no difference bears on.
# It reads "// names" and the listings, then "// walk" and the walk, which it saves if it is new.
# If anything differs, "//" follows, and then the listings that have to be judged again.

# Notes that something has happened to a path, and so in each folder above it.
function touch(path) {
  sub(/^\.\/+/, "", path)
  sub(/\/$/, "", path)
  isTouched[path "/"] = 1
  while (path != "" && !((path "/") in isAbove)) {
    isAbove[path "/"] = 1
    if (!sub(/\/[^\/]*$/, "", path)) break
  }
  differs = 1
}

# A line of a walk, with the header of its section before it.
function noteLine(head, line) {
  if (head == "// files" && line ~ /^[0-9]+ [^ ]+ [^ ]+ [0-9]+ [0-7]+ .*\/\/$/) {
    sub(/^[^ ]+ [^ ]+ [^ ]+ [^ ]+ [^ ]+ /, "", line)
    touch(substr(line, 1, length(line) - 2))
  } else if (head == "// folders" && line != "=") {
    touch(substr(line, 2))
  } else if (head ~ /^\/\/ ignored /) {
    touch(substr(head, 12) line)
  } else if (head != "// pruned") {
    differs = isAllTouched = 1
  }
}

function bearsOn(pattern,    folder) {
  folder = base[pattern]
  if (folder == "" || folder == "/" || (folder in isAbove)) return 1
  while (sub(/[^\/]*\/$/, "", folder) && folder != "") if (folder in isTouched) return 1
  return 0
}

function isUnmoved(question,    pattern) {
  if (isAllTouched || ((listing[question] "/") in isTouched)) return 0
  for (pattern = first[question]; differs && pattern <= last[question]; pattern++)
    if (kind[pattern] == "in" && bearsOn(pattern)) return 0
  return 1
}

function findDifferences(    at, head, line) {
  for (at = 1; at <= keptLines; at++) {
    if (substr(kept[at], 1, 3) == "// ") head = kept[at]
    else was[head, kept[at]] = 1
  }
  for (at = 1; at <= walkLines; at++) {
    print (line = walked[at]) > ENVIRON["mp_walked"]
    if (substr(line, 1, 3) == "// ") head = line
    else if ((head, line) in was) was[head, line] = 0
    else noteLine(head, line)
  }
  close(ENVIRON["mp_walked"])
  for (line in was)
    if (was[line]) noteLine(substr(line, 1, index(line, SUBSEP) - 1), substr(line, index(line, SUBSEP) + 1))
}

isWalk { walked[++walkLines] = $0; next }
$0 == "// walk" { isWalk = 1; next }
NR > 1 { names[++listed] = $0 }
{ next }

END {
  while ((getline line < ENVIRON["mp_kept"]) > 0 && line != "// answers") {
    kept[++keptLines] = line
    if (line != walked[keptLines]) mayDiffer = 1
  }
  while ((getline line < ENVIRON["mp_kept"]) > 0 && line != "// whole")
    answer[substr(line, index(line, "|") + 1)] = line
  if (line != "// whole") mayDiffer = differs = isAllTouched = 1
  if (!mayDiffer && keptLines == walkLines) {
    for (question in answer) print answer[question]
    exit
  }
  findDifferences()
  for (at = 1; at <= listed; at++) addListed(names[at])
  for (question = 1; question <= questions; question++) {
    if (!isUnmoved(question)) again = again "\n" listing[question]
    else if (asked[question] in answer) print answer[asked[question]]
  }
  print "//" again
}
