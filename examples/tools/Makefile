include $(or $(shell make+),$(error Install MakePlus first))

${+tool(jq,1.8.2)}

.PHONY: name lint

name: ## Print the package's name
	@jq -r .name package.json

lint: ${+tool(shellcheck,0.11.0)} ${+changed(*.sh)} ## Check the scripts
	shellcheck *.sh
