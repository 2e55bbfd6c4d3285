# The file that the engine leaves once a second make has built the goals.
# Needs: start.mk.
# Offers: find-marker.

# A path for this process alone, which keeps its name when make starts over.
make+.find-marker(now) =
  $(make+.state)/2/runs/$(call make+.sh,
    if read -r -a facts 2>/dev/null </proc/$$PPID/stat; then since=$${facts[21]}; \
    else since=$$(ps -o lstart= -p $$PPID); fi; \
    echo "$$PPID-$${since//[!0-9]/}.built")
