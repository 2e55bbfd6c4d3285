# Reads the new sums, then "//", then a listing, and puts each sum in the place of a "?". The first sum is of no file.
BEGIN { FS = OFS = "\t"; used = 1 }
$0 == "//" { inListing = 1; next }
!inListing {
  sub(/^\\/, "")
  if (match($0, /^[0-9a-f]+ /) && RLENGTH == 65) sums[++count] = substr($0, 1, 64)
  next
}
{ if ($2 ~ /^[?]/) $2 = sums[++used] substr($2, 2); print }
END { exit used != count }
