include $(or $(shell make+),$(error Install MakePlus first))
${+commands}

export PORT ?= 8123
export REDIS_PORT ?= 8124
URL = http://127.0.0.1:$(PORT)

dev: api ## Serve the counter until Ctrl-C; "make +watch" restarts it on an edit

check: ${+parallel(lint,test)} ## Lint and test side by side

test: api ${+changed(smoke.mjs)} ## Test against a real Redis, unless nothing has changed
	node smoke.mjs $(URL)

lint: ${+changed(*.mjs)} ## Check the syntax
	node --check server.mjs
	node --check smoke.mjs

api: redis ${+service(http-ok,%URL/health)} ${+changed(server.mjs)}
	node server.mjs

redis: ${+require-command(redis-server)} ${+service(port-open,%REDIS_PORT)}
	redis-server --bind 127.0.0.1 --port $(REDIS_PORT) --save ''
