include $(shell make+)

coin = (( RANDOM % 2 ))

.PHONY: greet hello goodbye
greet: $(+coin?hello|goodbye) ## Toss a coin for a greeting

hello:
	@echo 'Hello!'

goodbye:
	@echo 'Goodbye!'
