# The inspector is a program of its own, so that `multum` never loads SDL.
INSPECTOR_PROGRAM := $(BUILD)/lib/multum/multum-inspect
INSPECTOR_SOURCES := $(call sources,tools/inspector tools/analysis) tools/cli/messages.c \
	tools/disasm/registers.c tools/font/font.c tools/output/atomic_file.c tools/stats/figures.c
all: $(INSPECTOR_PROGRAM)

$(INSPECTOR_PROGRAM): $(call objects,$(INSPECTOR_SOURCES)) $(CAPTURE_LIBRARY) $(CARD_LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(FONT_LIBS) $(CAPTURE_LIBS) $(CARD_LIBS) -lpng -o $@
