include $(shell make+)
MAKEPLUS_TOOLS_DIR = store
${+tool(hello,1)}
greet: ; @hello
