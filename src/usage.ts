// The text of --help.
export const USAGE = `Usage: make+ [option]
       make+ [make's options] [NAME=value...] GOAL [word...]

MakePlus lets shell checks decide a Makefile's prerequisites. Start the
Makefile with:

  include $(or $(shell make+),$(error Install MakePlus first))

With no option, make+ prints the path of the makefile to include.
With a goal, it runs make on the nearest Makefile upwards. A goal that has
args() gets each later word exactly as it was typed.

  --list [--json]          list the targets, as "make +help" does
  --lint [--json]          report mistakes in expressions
  --graph[=FORMAT] [GOAL]  draw what GOAL depends on: tree, dot or mermaid
  --checks [--json]        list the standard library
  --local [--[no-]binary]  bundle MakePlus into ./.makeplus
  --update                 update this project's copy of MakePlus
  --completion SHELL       print completion for make: bash, zsh or fish
  -f, --file FILE          read FILE in place of the Makefile
  NAME=value               set a make variable
  -h, --help               print this
  -v, --version            print the version

In a project, "make +help" also lists +why, +watch and the other + targets.

Exit status: 0 for success, 1 for a failure or lint errors, 2 for bad usage.`;
