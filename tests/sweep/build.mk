# These tests join the tools' suite, with the parts of the multum command that they call directly.
$(BUILD)/tests/test-tools: $(call objects,$(call sources,tests/sweep tools/plot) \
	tools/sweep/lru_stack.c tools/sweep/optimal.c)
