# Names the files that differ between two listings, which "//" parts.
BEGIN { FS = "\t" }
$0 == "//" { isNow = 1; next }
NF != 3 { next }
!isNow { order[++before] = $1; sum[$1] = $2; next }
{ if (!($1 in sum)) print $1 " was added"; else if (sum[$1] != $2 "") print $1 " changed"; delete sum[$1] }
END {
  for (at = 1; at <= before; at++) if (order[at] in sum) print order[at] " was removed"
}
