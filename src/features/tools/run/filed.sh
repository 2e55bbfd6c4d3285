# shellcheck shell=bash disable=SC2154,SC2034
# Says which tools and versions those files name.
# Reads: mp_filed; mp_host; mp_meanings, the name=meaning words of names.ts; mp_described; mp_left_out

# Awk code that reads mp_filed into entries, numbered from the strongest.
# shellcheck disable=SC2016 # for awk
mp_entries_code='
  function entry(key) {
    if (!((file, key) in number)) {
      number[file, key] = ++count
      keys[count] = key; files[count] = file; scopes[count] = scope
    }
    return number[file, key]
  }
  function read_tool(at, n) {
    at = NF > 3 && $3 ~ /^[0-9]+$/ ? 4 : 3
    if (at == 4 && $3 != 0) return
    n = entry($2)
    if (at == NF || $at == "version") versions[n] = $NF
    else if ($at ~ /^(prefix|ref|path)$/) versions[n] = $at ":" $NF
    else if ($at == "os") systems[n] = systems[n] " " $NF " "
    else if ($at ~ /^(asset_pattern|matching|matching_regex|platforms|url|api_url|provider|channel|vars)$/) odd[n] = $at
  }
  function keep_first(key) { if (!(key in said)) said[key] = $NF }
  function meaning(name) { name = tolower(name); return name in means ? means[name] : name }
  function is_last_part(short, long) { return sub(/^[^:]*\//, "", long) && short == long }
  function is_same(one, other) {
    return meaning(one) == meaning(other) ||
      is_last_part(meaning(one), tolower(other)) || is_last_part(meaning(other), tolower(one))
  }
  function tidy(n, name, version, variable) {
    name = ("alias", keys[n]) in said ? said["alias", keys[n]] : keys[n]
    version = ("version", keys[n], versions[n]) in said ? said["version", keys[n], versions[n]] : versions[n]
    variable = version
    if (gsub(/^[{][{] *vars[.]| *[}][}]$/, "", variable) == 2 && ("var", variable) in said)
      version = said["var", variable]
    if (name ~ /[[].*(matching|asset_pattern|url|provider)/) odd[n] = "in brackets"
    sub(/[[].*/, "", name)
    sub(/^(aqua|core|ubi|github):/, "", name)
    sub(/^prefix:/, "", version)
    if (version ~ /^v[0-9]/ || version ~ /^ruby-[0-9]/) sub(/^(v|ruby-)/, "", version)
    if (name ~ /flutter$/) sub(/-stable$/, "", version)
    if (version == "lts/*") version = "lts"
    sub(/^lts\//, "lts-", version)
    if (version ~ /^(node|stable)$/) version = "latest"
    gsub(/[^A-Za-z0-9._+:\/^~{}-]/, "?", version)
    gsub(/[^A-Za-z0-9._+:\/@-]/, "?", name)
    names[n] = name; versions[n] = version
    if (scopes[n] ~ /^(single|optional)$/ && name in turned_on) scopes[n] = "project"
  }
  BEGIN {
    FS = "\t"
    for (n = split(tolower(ENVIRON["mp_meanings"]), words, /[ =]/); n > 1; n -= 2) means[words[n - 1]] = words[n]
    for (n = split(tolower(ENVIRON["mp_described"]), words, " "); n; n--) {
      described[words[n]]
      if (words[n] in means && means[words[n]] ~ /:/) delete means[words[n]]
    }
  }
  $1 == "\036" {
    kind = $2; scope = $3; file = $4
    if (file !~ /[^A-Za-z0-9._\/-]/) read_files = read_files " file:" file
    if (scope ~ /project|personal/) has_file = 1
    next
  }
  kind == "toml" {
    if ($1 == "tools" && NF > 2) read_tool()
    else if ($1 == "settings" && scope == "home") next
    else if ($2 == "disable_tools") disabled = disabled " " $NF
    else if ($1 == "settings") turned_on[meaning($NF)]
    else if ($1 == "vars") keep_first("var" SUBSEP $2)
    else if (NF == 3 || $3 == "backend") keep_first("alias" SUBSEP $2)
    else if ($3 == "versions") keep_first("version" SUBSEP $2 SUBSEP $4)
    next
  }
  {
    sub(/^\357\273\277/, ""); sub(/#.*/, ""); gsub(/\r/, "")
    if (kind == "rust" && !sub(/^[ \t]*channel[ \t]*=/, "")) next
    if (kind == "rust") gsub(/["\047]/, "")
    if (split((kind == "list" ? "" : kind " ") $0, words, " ") > 1 && !((file, words[1]) in number))
      versions[entry(words[1])] = words[2]
  }
  END { for (n = 1; n <= count; n++) tidy(n) }
'

# Runs the awk code $1 on the entries.
mp_with_entries() {
  mp_gather_files
  export mp_meanings mp_described mp_left_out mp_host mp_wanted
  LC_ALL=C awk "$mp_entries_code$1" <<<"$mp_filed"
}

# Prints file:path for each file that was read, and name@version for each of the names.
# In one file, the very name wins over another for the same tool.
mp_find_versions() {
  mp_wanted=$*
  mp_with_entries 'END {
    printf "ok%s", read_files
    for (at = split(ENVIRON["mp_wanted"], wanted, " "); at; at--) {
      best = 0
      for (n = 1; n <= count; n++)
        if (scopes[n] ~ /optional/) continue
        else if (best ? files[n] == files[best] && names[n] == wanted[at] : is_same(names[n], wanted[at])) best = n
      printf " %s@%s", wanted[at], versions[best]
    }
  }'
}

# Prints the files too, and a word for each tool: pin:name@version; lock:name@version, for one that only others use;
# managed:name, for one from a package manager; or cannot:name=reason.
mp_find_all() {
  mp_with_entries '
    function is_left_out(n, at, list) {
      for (at = split(ENVIRON["mp_left_out"] disabled, list, " "); at; at--)
        if (list[at] == keys[n] || is_same(list[at], names[n]) || list[at] == substr(meaning(names[n]), 1, \
          index(meaning(names[n]), ":"))) return 1
      return scopes[n] !~ /project|personal/ || versions[n] == "system"
    }
    function stronger(n, other, found) {
      for (other = 1; other < n; other++)
        if (scopes[other] !~ /single|optional/ && is_same(names[other], names[n])) found = found scopes[other]
      return found
    }
    function is_for_here(n, here) {
      split(ENVIRON["mp_host"], here, "-")
      gsub(/macos/, "darwin", systems[n]); gsub(/x86_64|amd64/, "x64", systems[n]); gsub(/aarch64/, "arm64", systems[n])
      return systems[n] == "" || systems[n] ~ " (unix|" here[1] "(/" here[2] ")?) "
    }
    function fault(n) {
      if (names[n] ~ /:/) return "only a plug-in or a backend of mise installs it"
      if (names[n] ~ /[?@]/) return "that is not the name of a tool"
      if (n in odd && !(tolower(names[n]) in described))
        return "its option " odd[n] " chooses a download. Pin it on a line of its own"
      if (versions[n] == "") return "it has no version in any file that MakePlus reads"
      if (versions[n] ~ /[^A-Za-z0-9._+-]/) return "its version is not written as 1.2.3, 1.2 or latest"
    }
    END {
      if (!has_file) {
        print "There is no mise.toml or .tool-versions, here or further up in the repository.",
          "Write one, or pin each tool with tool(name,version)"
        exit
      }
      printf "ok%s", read_files
      for (name in turned_on) {
        names[++count] = name
        scopes[count] = "project"
        if (stronger(count) != "") count--
      }
      for (n = 1; n <= count; n++) {
        if (is_left_out(n) || stronger(n) ~ /project/) continue
        name = names[n]
        if (name in means && name !~ /\// && means[name] !~ /[:\/]/ && !(name in described)) name = means[name]
        is_used = stronger(n) == "" && is_for_here(n)
        reason = fault(n)
        gsub(/ /, "%20", reason)
        if (meaning(name) ~ /^(npm|pipx|pypi|cargo|go|gem|spm|dotnet):/) word = is_used ? "managed:" name : ""
        else if (reason != "") word = is_used ? "cannot:" name "=" reason : ""
        else word = (is_used ? "pin:" : systems[n] ~ /^( windows[^ ]* )+$/ ? "none:" : "lock:") name "@" versions[n]
        printf " %s", word
      }
    }'
}

# Prints cannot:name=reason for each pin that cannot be resolved. With $1 set, another platform will do.
mp_try_pins() {
  local pin reason
  printf ok
  for pin in "${@:2}"; do
    reason=$(if [ -n "$1" ]; then mp_resolve "$pin" all; else mp_describe_here "$pin"; fi 3>&1) && continue
    reason=${reason//%/%25}
    printf ' cannot:%s=%s' "${pin%%@*}" "${reason// /%20}"
  done
}
