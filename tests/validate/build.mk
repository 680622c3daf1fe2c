# `make validate` checks the model, and `make validate-docs` also puts the results in the manual.
# ONLY=misses, cycles, boards or papers picks one check.
VALIDATE_PROGRAMS := $(addprefix $(BUILD)/tests/validate/programs/,scene_player benchmark)
VALIDATE = $(PYTHON) -B tests/validate/validate.py $(BUILD) $(ONLY:%=--only %)

$(VALIDATE_PROGRAMS): $(BUILD)/%: $(BUILD)/obj/%.o
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CARD_LIBS) $(CLIENT_LIBS) -o $@

$(BUILD)/tests/validate/programs/scene_player: $(DRIVER_LIBRARY) $(CARD_LIBRARY)

# The short form runs with the tests of the multum command.
$(BUILD)/tests/test-tools: $(BUILD)/obj/tests/validate/quick.o | $(VALIDATE_PROGRAMS)

.PHONY: validate validate-docs
validate: all $(VALIDATE_PROGRAMS)
	@$(VALIDATE)

validate-docs: all $(VALIDATE_PROGRAMS)
	@$(VALIDATE) --write docs/validation.md
