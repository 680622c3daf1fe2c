TOOL_SOURCES := $(filter-out tools/demo/%,$(call sources,tools))

all: $(BUILD)/bin/multum
$(BUILD)/bin/multum: $(call objects,$(TOOL_SOURCES)) $(CARD_LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CARD_LIBS) -ljansson -lpng -o $@

include $(wildcard tools/demo/build.mk)
