# dir: runs a target's recipe in a folder.
# Needs: events.mk, instance.mk, tasks/manifest.mk, tasks/marks.mk.
# Offers: nothing.

make+.mark-job.dir(instance, target) =
  mp_folder=$(call make+.quote,$(call make+.home-in,$(call make+.vars-of,$(instance)))) \
  mp_at=$(call make+.quote,$(make+.$(instance).at)); \
  mp_enter() { \
    [ -d "$$mp_folder" ] && CDPATH='' cd -- "$$mp_folder" && return; \
    $(if $(call make+.given,n q t),exit 0;) \
    echo "$$mp_at: There is no folder '$$mp_folder' to run the recipe in. Create it first$(make+.comma) or mend the \
      path." >&2; \
    exit 1; }; \
  mp_launch="mp_enter; $$mp_launch";

make+.dir-word(target) =
  $(foreach instance,$(call make+.mark-of,dir,$(target)),
    $(call make+.text-word,dir,$(subst $(CURDIR),.,$(call make+.vars-of,$(instance)))))
$(call make+.listen,manifest,make+.dir-word)
