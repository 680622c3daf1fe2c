include $(wildcard tools/demo/build.mk)
