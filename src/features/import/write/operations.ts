// The make text of each operation, and the few macros that make lacks for them.
import type { Operation } from '../description/types.ts';

/** Each is written into a Makefile that uses it. */
export const MACROS: Readonly<Record<string, string>> = {
  empty: 'empty :=',
  space: 'space := $(empty) $(empty)',
  colon: 'colon := :',
  comma: 'comma := ,',
  'number-sign': 'number-sign := \\#',
  'open-paren': 'open-paren := (',
  'close-paren': 'close-paren := )',
  newline: 'define newline\n\n\nendef',
  quote: "quote = '$(subst ','\\'',$1)'",
  'quote-lines': "quote-lines = $(subst $(newline),'$$'\\n'',$(call quote,$1))",
  'is-same': 'is-same = $(and $(findstring <$1>,<$2>),$(findstring <$2>,<$1>))',
  'upper-case': 'upper-case = $(shell printf %s $(call quote,$1) | tr a-z A-Z)',
  'lower-case': 'lower-case = $(shell printf %s $(call quote,$1) | tr A-Z a-z)',
  'without-prefix': 'without-prefix = $(subst <start>,,$(subst <start>$1,,<start>$2))',
  'without-suffix': 'without-suffix = $(subst <end>,,$(subst $1<end>,,$2<end>))',
  'run-together': 'run-together = $(subst <end>,,$(subst <end> ,,$1))',
  'split-at': 'split-at = $(subst $1, ,$(subst $(space),<space>,$2))',
  'with-spaces': 'with-spaces = $(subst <space>, ,$1)',
  trim:
    'trim = $(subst <n>,$(newline),$(subst <s>, ,$(call trim-marks, \\\n' +
    '  $(subst $(newline),<n>,$(subst $(space),<s>,$1)))))',
  'trim-marks':
    'trim-marks = $(if $(filter <s>% <n>% %<s> %<n>,$1),$(call trim-marks, \\\n' +
    '  $(patsubst <s>%,%,$(patsubst <n>%,%,$(patsubst %<s>,%,$(1:<n>=))))),$(strip $1))',
  'full-path': 'full-path = $(call with-spaces,$(abspath $(subst $(space),<space>,$1)))',
  'path-in': 'path-in = $(if $(filter /%,$(firstword $2)),$2,$1$(if $2,/$2))',
  'path-exists': 'path-exists = $(shell test -e $(call quote,$1) && echo yes)',
  'env-or': 'env-or = $(if $(filter undefined default,$(origin $1)),$2,$(value $1))',
};

/** A digit after `@` stands for that argument. */
export const OPERATIONS: Readonly<Record<Operation, string>> = {
  root: '$(CURDIR)',
  cwd: '$(MAKEPLUS_CWD)',
  stem: '$*',
  system: '${+os(macos)?@1|@2}',
  processor: '${+arch(arm64)?@1|@2}',
  same: '$(call is-same,@1,@2)',
  not: '$(if @1,,yes)',
  and: '$(and @0)',
  or: '$(or @0)',
  contains: '$(findstring @1,@2)',
  startsWith: '$(findstring <start>@1,<start>@2)',
  endsWith: '$(findstring @1<end>,@2<end>)',
  among: '$(filter @1,@2)',
  exists: '$(call path-exists,@1)',
  replace: '$(subst @1,@2,@3)',
  trim: '$(call trim,@1)',
  strip: '$(strip @1)',
  upper: '$(call upper-case,@1)',
  lower: '$(call lower-case,@1)',
  quote: '$(call quote,@1)',
  quoteLines: '$(call quote-lines,@1)',
  withoutPrefix: '$(call without-prefix,@1,@2)',
  withoutSuffix: '$(call without-suffix,@1,@2)',
  word: '$(word @1,@2)',
  laterWords: '$(wordlist 2,9999,@1)',
  besides: '$(filter-out @1,@2)',
  firstWord: '$(firstword @1)',
  lastWord: '$(lastword @1)',
  wordCount: '$(words @1)',
  sort: '$(sort @1)',
  split: '$(call split-at,@1,@2)',
  unsplit: '$(call with-spaces,@1)',
  glob: '$(wildcard @1)',
  absolute: '$(call full-path,@1)',
  under: '$(call path-in,@1,@2)',
  setOr: '$(call env-or,@1,@2)',
  verbatim: '@1',
  error: '$(error @1)',
  output: '$(shell @1)',
  shell: '$(shell @1)',
};

/** The definitions of the macros that the text uses. */
export function macrosFor(text: string): string[] {
  const usedIn = (body: string): string[] =>
    Object.keys(MACROS).filter((name) =>
      new RegExp(`\\$\\((?:${name}\\)|call ${name},)`).test(body.replaceAll('$$', '')),
    );
  const used = new Set(usedIn(text));
  for (const name of used) for (const other of usedIn(MACROS[name] ?? '')) used.add(other);
  return Object.entries(MACROS).flatMap(([name, definition]) => (used.has(name) ? definition : []));
}
