# shellcheck shell=bash
# For a bundled copy with no engine: prints what flatten.ts would for the TOML on standard input.
# It fails on whatever it is not sure of.
mp_plain_toml() {
  LC_ALL=C awk '
    function take(pattern) {
      if (!match(text, "^(" pattern ")")) return 0
      taken = substr(text, 1, RLENGTH)
      text = substr(text, RLENGTH + 1)
      return 1
    }
    function need(pattern) { if (!take(pattern)) exit 1 }
    function skip() { while (take("[ \t\n]+|#[^\n]*")) {} }
    function long_string(quote, found) {
      while (!take(quote quote quote "+")) {
        need(quote == "\"" ? "[^\"\\\\]+|\\\\[^\n]|\\\\\n|\"" : "[^\047]+|\047")
        found = found taken
      }
      taken = found
    }
    function string() {
      if (!take("\"([^\"\\\\\n]|\\\\.)*\"|\047[^\047\n]*\047")) return 0
      taken = substr(taken, 2, length(taken) - 2)
      return 1
    }
    function key(path) {
      do {
        take("[ \t]+")
        if (!string()) need("[A-Za-z0-9_-]+")
        path = path taken "\t"
        take("[ \t]+")
      } while (take("[.]"))
      return path
    }
    function pair(path) {
      path = key(path)
      need("=[ \t]*")
      value(path)
    }
    function value(path, count) {
      if (take("[[]")) {
        for (skip(); !take("[]]"); skip()) { value(path (count++) "\t"); skip(); take(",") }
      } else if (take("[{]")) {
        for (skip(); !take("[}]"); skip()) { pair(path); skip(); take(",") }
      } else {
        if (take("\"\"\"|\047\047\047")) long_string(substr(taken, 1, 1))
        else if (!string()) need("[A-Za-z0-9_:.+-]+( [0-9][0-9]:[0-9:.Z+-]+)?")
        if (path !~ /^(tools|tool_alias|alias|vars|settings\t(disable|idiomatic_version_file_enable)_tools)\t/) return
        if (path in seen) exit 1
        seen[path]
        gsub(/[\t\n]/, " ", taken)
        rows = rows "\n" path taken
      }
    }
    { sub(/^\357\273\277/, ""); sub(/\r$/, ""); text = text $0 "\n" }
    END {
      for (skip(); text != ""; skip()) {
        if (take("[[][[]")) { table = key(""); table = table (tables[table]++) "\t"; need("[]][]]") }
        else if (take("[[]")) { table = key(""); need("[]]") }
        else pair(table)
        need("[ \t]*(#[^\n]*)?\n")
      }
      print "ok" rows
    }'
}
