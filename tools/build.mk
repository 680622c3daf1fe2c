# A folder with a build.mk builds a program of its own.
TOOL_BUILDS := $(filter-out tools/dev/%,$(wildcard tools/*/build.mk))
TOOL_SOURCES := $(filter-out $(addsuffix %,$(dir $(TOOL_BUILDS))),$(call sources,tools))

all: $(BUILD)/bin/multum
$(BUILD)/bin/multum: $(call objects,$(TOOL_SOURCES)) $(CARD_LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CARD_LIBS) -ljansson -lpng -o $@

include $(TOOL_BUILDS)
