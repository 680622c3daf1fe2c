# A folder with a build.mk builds a program of its own.
TOOL_BUILDS := $(filter-out tools/dev/%,$(wildcard tools/*/build.mk))
CAPTURE_SOURCES := $(call sources,tools/capture)
TOOL_SOURCES := $(filter-out $(addsuffix %,$(dir $(TOOL_BUILDS))) $(CAPTURE_SOURCES), \
	$(call sources,tools))

# The capture reader and player, for any program. Link it before the card's library.
CAPTURE_LIBRARY := $(BUILD)/lib/libmultum-capture.a
CAPTURE_LIBS := -lzstd
$(CAPTURE_LIBRARY): $(call objects,$(CAPTURE_SOURCES))
	@mkdir -p $(@D)
	rm -f $@ && $(AR) qcs $@ $^

GENERATED += $(BUILD)/generated/tools/disasm/names.inc
$(BUILD)/generated/tools/disasm/names.inc: tools/disasm/generate.py hw/registers/registers.xml
	@mkdir -p $(@D)
	$(PYTHON) $^ $@

all: $(BUILD)/bin/multum
$(BUILD)/bin/multum: $(call objects,$(TOOL_SOURCES)) $(CAPTURE_LIBRARY) $(CARD_LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CAPTURE_LIBS) $(CARD_LIBS) -ljansson -lpng -o $@

include $(TOOL_BUILDS)
