# An ordinary OpenGL program, which runs on any driver. Only its messages use the card's library.
DEMO_PROGRAM := $(BUILD)/lib/multum/multum-demo
all: $(DEMO_PROGRAM)

$(DEMO_PROGRAM): $(call objects,$(call sources,tools/demo) tools/font/font.c tools/cli/messages.c) \
		$(CARD_LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lGLU -lGL -lEGL -lX11 -lpng $(FONT_LIBS) $(CARD_LIBS) -lm -o $@

# After adding or changing a scene, `make gallery` rewrites docs/gallery.md and all its pictures.
# `make gallery SCENES="wrap atlas"` makes only those pictures again. It needs ImageMagick.
.PHONY: gallery
gallery: all
	$(PYTHON) tools/demo/write_gallery.py $(BUILD) $(SCENES)
