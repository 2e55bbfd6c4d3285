include $(shell make+)

HOUR ?= $(shell date +%H)

# Whether hour $1 is before hour $2. "10#" keeps Bash from reading 08 as octal.
define before
(( 10#$1 < $2 ))
endef

.PHONY: greet later morning afternoon evening
greet: ${+before(%HOUR,12)?morning|later} ## Greet by the clock, or by HOUR=n
later: ${+before(%HOUR,18)?afternoon|evening}

morning afternoon evening:
	@echo 'Good $@'
