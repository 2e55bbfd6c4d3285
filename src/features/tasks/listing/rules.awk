# Prints what patterns.awk makes of each spec that it is given, so that the engine need not read patterns itself.
# A line for each path that takes files in, with tabs: its question, text, base, regex, and what it leaves out.
section == "specs" { addQuestion("", $0) }

END {
  for (question = 1; question <= questions; question++)
    for (pattern = first[question]; pattern <= last[question]; pattern++)
      if (kind[pattern] == "in")
        print question "\t" text[pattern] "\t" base[pattern] "\t" regex[pattern] "\t" exclusionsFor(question, pattern)
}
