// Names that a variable cannot have, or had better not.
import type { Description } from '../description/types.ts';
import { use } from '../description/values.ts';
import { oneOf } from '../source.ts';
import { MACROS } from './operations.ts';

/** Make or MakePlus gives these a meaning. */
export const RESERVED = oneOf(`
  SHELL MAKE MAKEFLAGS GNUMAKEFLAGS MFLAGS MAKEFILES MAKEFILE_LIST MAKELEVEL MAKEOVERRIDES MAKECMDGOALS
  MAKE_VERSION CURDIR VPATH GPATH SUFFIXES IFS
  define endef undefine ifdef ifndef ifeq ifneq else endif include sinclude load override export unexport
  private vpath commands script dotenv run early ${Object.keys(MACROS).join(' ')}`);

/** Make has values of its own for these. */
export const BUILT_IN = oneOf(`
  AR ARFLAGS AS CC CO CPP CTANGLE CWEAVE CXX F77 FC GET LD LEX LINT M2C MAKEINFO OBJC OUTPUT_OPTION PC RM
  TANGLE TEX TEXI2DVI WEAVE YACC`);

/** Most environments have these, and make would hand on a variable's value in their place. */
export const AMBIENT = oneOf(`
  PATH HOME USER LOGNAME PWD OLDPWD LANG TERM TMPDIR TZ EDITOR PAGER DISPLAY HOSTNAME CI`);

/** Bash lets nobody set these, so only make can give them to a recipe. */
export const READ_ONLY = oneOf('UID EUID PPID');

/** Programs act on these, so an argument, which is exported, must not bear such a name. */
export const STEERS = oneOf(`
  GOOS GOARCH GOARM GOFLAGS GOPATH GOBIN CGO_ENABLED CFLAGS CXXFLAGS CPPFLAGS LDFLAGS RUSTFLAGS NODE_ENV
  DEBUG PORT HOST ENV KUBECONFIG DESTDIR`);

/** An exported variable that would steer make or MakePlus goes to each recipe instead. */
export function exportAsSettings({ variables, commands }: Description): void {
  for (const variable of variables.filter(
    ({ name, exported }) => exported && (RESERVED.has(name) || name === 'TMPDIR'),
  )) {
    const yields = variable.exported === 'yielding' && variable.name === 'TMPDIR';
    variable.exported = undefined;
    for (const { steps, environment } of commands)
      if (steps.length) environment.unshift({ name: variable.name, value: use(variable), yields });
  }
}
