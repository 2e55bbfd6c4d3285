include .makeplus/make+.mk
FLAGS = plain

.PHONY: all setup fetch probe
all: out $(+once?setup) ${+every(9999w)?fetch} ${+output-changed(echo,same)?probe} ## Do what is due
out: ${+changed(src)} ${+var-changed(FLAGS)} ; @echo $@ | tee $@
setup fetch probe: ; @echo $@
