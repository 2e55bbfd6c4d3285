include $(shell make+)
MAKEPLUS_TOOLS_DIR = store
hello.url = file://$(CURDIR)/host/hello
${+tool(hello,1.0)}
greet: ; @hello
