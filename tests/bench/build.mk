# `make bench` times Multum beside llvmpipe; `make bench ONLY=mesh` times the matching loads alone.
$(BUILD)/tests/bench/loads: $(call objects,$(call sources,tests/bench))
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CLIENT_LIBS) -o $@

.PHONY: bench
bench: all $(BUILD)/tests/bench/loads
	@tools/dev/install-packages test
	@$(PYTHON) -B tests/bench/bench.py $(BUILD) $(ONLY)
