$(BUILD)/tests/test-gl: $(call objects,tools/demo/kit/host_filters.c)
