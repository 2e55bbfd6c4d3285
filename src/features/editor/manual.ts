// What make's own functions, variables, directives and targets do.
import { isSetByMake } from '../../model/names.ts';

export interface Entry {
  readonly usage: string;
  readonly means: string;
}

/** Each line is a usage, two spaces, and a meaning. */
function table(nameIn: RegExp, text: string): ReadonlyMap<string, Entry> {
  return new Map(
    text
      .trim()
      .split('\n')
      .map((line) => {
        const [usage = '', means = ''] = line.split('  ');
        return [nameIn.exec(usage)?.[0] ?? usage, { usage, means }];
      }),
  );
}

export const FUNCTIONS = table(
  /[a-z-]+/,
  `
$(abspath names)  Each name as an absolute path. Links are not followed, and the file need not exist.
$(addprefix prefix,names)  Each name with the prefix in front.
$(addsuffix suffix,names)  Each name with the suffix behind.
$(and condition,...)  Nothing if any condition is empty, or else the last. It stops at the first empty one.
$(basename names)  Each name without its last dot and what follows. The folder stays.
$(call variable,argument,...)  The variable's text, with the arguments as $(1), $(2) and so on.
$(dir names)  The folder of each name, with its slash, or ./ for a name that has none.
$(error text)  Stops make with this message, as soon as it is expanded.
$(eval text)  Expands the text, then reads the result as makefile lines. It gives nothing.
$(file >name,text)  Writes the text to a file; >> appends, and < reads. Writing needs make 4.0, reading 4.2.
$(filter patterns,text)  The words that match one of the patterns, in which % stands for any text.
$(filter-out patterns,text)  The words that match none of the patterns.
$(findstring part,text)  The part if the text contains it, or else nothing.
$(firstword text)  The first word.
$(flavor variable)  How the variable is expanded: recursive, simple or undefined.
$(foreach variable,list,text)  The text once for each word of the list, with the variable set to that word.
$(guile code)  What the Scheme code gives, in a make that was built with Guile.
$(if condition,then[,else])  The second part if the condition is not empty, or else the third.
$(info text)  Prints the text, and gives nothing.
$(intcmp left,right[,less[,equal[,greater]]])  Compares two integers, and gives the part that fits. Needs make 4.4.
$(join list,list)  The first words of both lists glued together, then the second words, and so on.
$(lastword text)  The last word.
$(let variables,list,text)  The text, with a word of the list in each variable and the rest in the last. Needs make 4.4.
$(notdir names)  Each name without its folder.
$(or condition,...)  The first condition that is not empty. The rest are not expanded.
$(origin variable)  Where the variable was set, such as file, environment or command line; or undefined.
$(patsubst pattern,replacement,text)  Replaces each word that matches the pattern. What % matched goes into the new %.
$(realpath names)  Each name as an absolute path with links followed. A file that is not there is left out.
$(shell command)  Runs the command, and gives its output with spaces for newlines.
$(sort list)  The words in order, each once.
$(strip text)  The text with no space at its ends, and one between words.
$(subst from,to,text)  The text with every occurrence of one string replaced by another.
$(suffix names)  The last dot of each name and what follows it.
$(value variable)  The variable's text as it was written, not expanded.
$(warning text)  Prints the text on stderr with the file and line, and goes on.
$(wildcard patterns)  The files that exist and match one of the shell patterns.
$(word n,text)  The word at that place, counting from 1.
$(wordlist first,last,text)  The words from one place to another, counting from 1.
$(words text)  The number of words.
`,
);

const AUTOMATIC = table(
  /(?<=\$)./,
  `
$@  The target that the recipe is making.
$<  The first prerequisite.
$^  All the prerequisites, each once, without the order-only ones.
$+  All the prerequisites in their order, with any repeats.
$?  The prerequisites that are newer than the target.
$*  The stem: what % matched in the target's pattern.
$|  The order-only prerequisites, which stand after the |.
$%  The member's name, when the target is a member of an archive.
`,
);

const PARTS = [...AUTOMATIC].flatMap(([name, { means }]) =>
  Object.entries(name === '|' ? {} : { D: 'folder', F: 'file' }).map(
    ([letter, part]): [string, Entry] => [
      name + letter,
      {
        usage: `$(${name}${letter})`,
        means: `The ${part} part of $${name}, which is ${means.replace('T', 't').replace('A', 'a')}`,
      },
    ],
  ),
);

export const VARIABLES: ReadonlyMap<string, Entry> = new Map([
  ...AUTOMATIC,
  ...PARTS,
  ...table(
    /.*/,
    `
MAKE  The command that started this make. A recipe line that names it shares the jobs, and runs under -n.
MAKECMDGOALS  The goals on the command line.
MAKEFILE_LIST  The makefiles that have been read so far. The last is the latest.
MAKEFLAGS  Make's options and the command line's variables, which sub-makes get too.
MAKELEVEL  How many makes this one runs under.
MAKE_VERSION  The version of make.
CURDIR  The folder in which make runs, after any -C.
SHELL  The program that runs recipes. It is never taken from the environment.
VPATH  Folders in which make looks for a prerequisite that is not here.
.DEFAULT_GOAL  The target that make builds when it is given none.
.EXTRA_PREREQS  Prerequisites that do not show in $^ or $<. Needs make 4.3.
.RECIPEPREFIX  The character that starts a recipe line, in place of a tab. Needs make 3.82.
.SHELLFLAGS  The shell's options, -c unless it is set. Needs make 3.82.
.VARIABLES  The names of all variables so far.
AR  The archiver of the built-in rules, ar unless it is set.
ARFLAGS  The archiver's options in the built-in rules.
CC  The C compiler of the built-in rules, cc unless it is set.
CXX  The C++ compiler of the built-in rules.
CFLAGS  The C compiler's options in the built-in rules.
CPPFLAGS  The preprocessor's options in the built-in rules.
CXXFLAGS  The C++ compiler's options in the built-in rules.
LDFLAGS  The options that the built-in rules put before the objects when they link.
LDLIBS  The libraries that the built-in rules put after the objects when they link.
RM  The command that removes files, rm -f unless it is set.
`,
  ),
]);

export const DIRECTIVES = table(
  /\S+/,
  `
include files  Reads other makefiles here. One that is missing is made first, or is an error.
-include files  Reads other makefiles here, and passes over those that are missing.
sinclude files  The same as -include.
ifeq (a,b)  Make reads what follows if the two texts are the same.
ifneq (a,b)  Make reads what follows if the two texts differ.
ifdef variable  Make reads what follows if the variable's text is not empty.
ifndef variable  Make reads what follows if the variable is not set, or empty.
else  Make reads what follows if no branch above was taken.
endif  Ends a conditional.
define variable  Sets a variable to the lines up to endef.
endef  Ends a define.
undefine variable  Makes the variable as if it had never been set. Needs make 3.82.
export variables  Puts the variables into the environment of recipes; with no name, all of them.
unexport variables  Keeps the variables out of the environment of recipes.
override assignment  Sets the variable even if the command line does.
private assignment  Keeps a target's variable from its prerequisites. Needs make 3.82.
vpath pattern folders  Make looks in the folders for prerequisites that match the pattern.
`,
);

export const SPECIAL_TARGETS = table(
  /[^:]+/,
  `
.PHONY: targets  These are commands and not files, so their recipes always run.
.DEFAULT:  Its recipe is for any target that has no rule.
.DELETE_ON_ERROR:  Make removes a target whose recipe changed it and then failed.
.EXPORT_ALL_VARIABLES:  Every variable goes into the environment of recipes.
.IGNORE: targets  A line that fails does not stop these recipes.
.INTERMEDIATE: files  Make removes these after the build, and does not miss them.
.NOTPARALLEL:  This make runs one recipe at a time, even under -j.
.ONESHELL:  All lines of a recipe run in one shell. Needs make 3.82.
.POSIX:  Make behaves as POSIX says, and runs the shell with -e.
.PRECIOUS: files  Make keeps these when it is interrupted, and when they are intermediate.
.SECONDARY: files  These are intermediate, but make does not remove them.
.SECONDEXPANSION:  Later prerequisites are expanded again, when $$@ and $$* are known.
.SILENT: targets  Make does not print these recipes; with no name, any recipe.
.SUFFIXES: suffixes  The suffixes for old-style rules; with none, it turns those rules off.
.WAIT  Among prerequisites: those before it end before those after it start. Needs make 4.4.
`,
);

export const isMakesOwn = (name: string): boolean =>
  VARIABLES.has(name) || isSetByMake(name) || /^(?:\d+|MAKEPLUS_\w+)$/.test(name);
