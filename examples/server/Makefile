include $(or $(shell make+),$(error Install MakePlus first))

PORT ?= 8123

# Prints the pid in quotes, which makes it a value and not the name of a rule.
define running
pid=$(cat server.pid 2>/dev/null) && kill -0 "$pid" 2>/dev/null && echo "'$pid'"
endef

.PHONY: status start stop restart boot launch up down

status: ${+http-ok(http://127.0.0.1:%PORT/)?up|down} ## Say whether the server answers

start: $(+running|boot) ## Start the server, unless it is running

stop: $(+running!) ## Stop the server
	@kill $< && rm server.pid
	@while (: </dev/tcp/127.0.0.1/$(PORT)) 2>/dev/null; do sleep 0.1; done
	@echo Stopped $<

restart: stop start ## Stop it, then start it

boot: launch ${+wait-for(30s,http-ok,http://127.0.0.1:%PORT/)!}
	@cat server.log

launch: ${+require-command(node,20+)} ${+!port-open(127.0.0.1:%PORT)!}
	@node server.mjs $(PORT) >server.log 2>&1 & echo $$! >server.pid

up down:
	@echo 'The server is $@'
