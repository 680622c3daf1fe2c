# The report's tests run with those of the multum command.
$(BUILD)/tests/test-tools: $(call objects,$(wildcard tests/report/*.c))
