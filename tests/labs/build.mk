# These tests join the tools' suite.
$(BUILD)/tests/test-tools: $(call objects,$(call sources,tests/labs))

# `make labs` renews the figures and pictures in the pages that those tests run, or in PAGES alone.
# It needs ImageMagick.
PAGES ?= $(sort $(wildcard docs/labs/[0-9]*.md)) docs/programming.md docs/extending.md

.PHONY: labs
labs: all
	@$(MAKE) -s -o all install DESTDIR= PREFIX=$(abspath $(BUILD))/labs
	@CC='$(CC)' CFLAGS='$(CFLAGS)' $(PYTHON) -B tests/labs/pages.py --update $(BUILD)/labs $(BUILD) $(PAGES)
