# `make conformance` runs the piglit tests of piglit.txt; `make conformance ONLY=texwrap` runs those
# with that word. PIGLIT names piglit's folder, if it is not Debian's.
.PHONY: conformance
conformance: all
	@tools/dev/install-packages test $(if $(PIGLIT),,conformance)
	@$(PYTHON) -B tests/conformance/run.py $(if $(PIGLIT),--piglit $(PIGLIT)) $(BUILD)/bin/multum $(ONLY)
