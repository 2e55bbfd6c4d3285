# Reads the new sums, then "//", then a listing, and puts each sum in the place of a "?".
# Each batch of sums starts with one of no file.
BEGIN { FS = OFS = "\t" }
$0 == "//" { inListing = 1; next }
!inListing {
  sub(/^\\/, "")
  if (match($0, /^[0-9a-f]+ /) && RLENGTH == 65 && substr($0, 67) != "/dev/null") sums[++count] = substr($0, 1, 64)
  next
}
# With "=" and a sum after the "?", the file stays only if it has that sum.
$2 ~ /^[?]/ {
  isConditional = split(substr($2, 2), wanted, "=") == 2
  $2 = sums[++used] wanted[1]
  if (isConditional && $2 != wanted[2] "") next
}
{ print }
END { exit used + 0 != count + 0 }
