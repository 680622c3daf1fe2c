$(BUILD)/tests/test-gl: $(call objects,tools/demo/host_filters.c)
