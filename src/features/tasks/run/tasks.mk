# Checks that remember, and tasks. docs/architecture.md follows one task through these files.
# Needs: nothing.
# Offers: nothing.

#include epoch.mk
#include records.mk
#include recipes.mk
#include stamps.mk
#include command-stamps.mk
#include file-stamps.mk
#include checks.mk
#include chosen-work.mk
#include prerequisites.mk
#include environment.mk
#include manifest.mk
#include verdict.mk
#include reasons.mk
#include echo.mk
#include marks.mk
#include shell-calls.mk
#include job.mk
#include closing.mk
#include shortcuts.mk
