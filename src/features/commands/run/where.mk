# Under plain make, sets MAKEPLUS_CWD as the front door would.
# Needs: nothing.
# Offers: nothing.

make+.has-changed-folder(now) =
  $(call make+.sh,
    { tr '\0' ' ' </proc/$$PPID/cmdline || ps -ww -o args= -p $$PPID; } 2>/dev/null | \
    grep -E ' (-[A-Za-z]*C|--dir)')

# A program that starts make in another folder leaves PWD as it was, so that counts only with a -C.
ifndef MAKEPLUS_CWD
  export MAKEPLUS_CWD :=
    $(or
      $(if $(call make+.equal,$(realpath $(value PWD)),$(CURDIR)),$(value PWD)),
      $(if $(value PWD),$(if $(call make+.has-changed-folder,now),$(value PWD))),
      $(CURDIR))
endif
