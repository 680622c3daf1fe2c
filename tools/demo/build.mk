# An ordinary OpenGL program: it knows nothing of the card, and runs on any driver.
DEMO_PROGRAM := $(BUILD)/lib/multum/multum-demo
all: $(DEMO_PROGRAM)

$(DEMO_PROGRAM): $(call objects,$(call sources,tools/demo))
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lGLU -lGL -lEGL -lX11 -lm -o $@
