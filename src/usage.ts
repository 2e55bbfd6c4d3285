// The text of --help.
export const USAGE = `Usage: make+ [option]
       make+ [make's options] [NAME=value...] GOAL [word...]

MakePlus lets shell checks decide a Makefile's prerequisites. Start the
Makefile with:

  include $(or $(shell make+),$(error Install MakePlus first))

With no option, make+ prints the path of the makefile to include.
With a goal, it runs make on the nearest Makefile upwards. A goal that has
args() gets each later word exactly as it was typed.

  --list [--json] [--all]  list the targets, as "make +help" does
  --lint [--json]          report mistakes in the makefiles
  --report [make's options] [GOAL...]
                           build, with a summary, times and logs
  --audit [--json] [make's options] [GOAL...]
                           build anew, and find what the rules leave out
  --import [FILE]          write a Makefile from a Taskfile, a justfile or
    [--output FILE|-]      mise's tasks
  --lsp                    be a language server for an editor, on stdio
  --graph[=FORMAT] [GOAL]  draw what GOAL depends on: tree, dot or mermaid
  --checks [--json]        list the standard library
  --local [--[no-]binary]  bundle MakePlus into ./.makeplus
  --update                 update this project's copy of MakePlus
  --completion SHELL       print completion for make: bash, zsh or fish
  -f, --file FILE          read FILE in place of the Makefile
  NAME=value               set a make variable
  -h, --help [GOAL]        print this, or all about GOAL
  -v, --version            print the version
  --licenses               print the licences of MakePlus and of what it holds

In a project, "make +help" also lists +why, +watch and the other + targets.

Exit status: 0 for success, 1 for a failure or lint errors, 2 for bad usage.`;
