# These tests join the tools' suite.
$(BUILD)/tests/test-tools: $(call objects,$(call sources,tests/labs))
