# `make fuzz` runs each libFuzzer target of targets/ for FUZZ_SECONDS, and then random OpenGL
# calls; ONLY=boards or ONLY=calls runs one.
# `make fuzz-quick` is a short run from a fixed seed. docs/testing.md has the details.
FUZZ_SECONDS ?= 600
FUZZ_TARGETS := $(basename $(notdir $(wildcard tests/fuzz/targets/*.c)))

# For each target: what it links, the files that it starts from, and libFuzzer's options.
FUZZ_SOURCES_commands := tests/hw/rig.c tests/hw/random.c $(wildcard tests/reference/scene_*.c)
FUZZ_OPTIONS_commands := -max_len=300 -len_control=0
FUZZ_QUICK_RUNS_commands := 200

FUZZ_SEEDS_boards := $(wildcard roms/boards/*.ini tests/tools/data/*.ini)
FUZZ_OPTIONS_boards := -max_len=8192 -dict=tests/fuzz/boards.dict
FUZZ_QUICK_RUNS_boards := 2000

FUZZ_SEEDS_captures := $(wildcard tests/fuzz/seeds/*.cap tests/tools/data/*.cap)
FUZZ_OPTIONS_captures := -max_len=100000 -len_control=0
FUZZ_QUICK_RUNS_captures := 200

FUZZ_SEEDS_statistics := $(wildcard tests/fuzz/seeds/*.json tests/tools/data/*.json)
FUZZ_OPTIONS_statistics := -max_len=32768 -len_control=0
FUZZ_QUICK_RUNS_statistics := 1000

# The guards and checks see every access in the baseline build, so the short run needs no other.
FUZZ_MAKE = $(MAKE) CC=clang BUILD=$(BUILD)/$@ \
	CFLAGS='$(SANITIZER_CFLAGS) $(SANITIZE_asan) -fsanitize=fuzzer-no-link -Wno-pass-failed \
	$(FUZZ_CFLAGS)'
FUZZ_GOALS = $(addprefix run-fuzzer-,$(filter $(or $(ONLY),%),$(FUZZ_TARGETS)))

.PHONY: fuzz fuzz-quick
fuzz: FUZZ_LIMIT = -max_total_time=$(FUZZ_SECONDS)
fuzz-quick: FUZZ_LIMIT = -seed=1 -runs=$$(FUZZ_QUICK_RUNS_$$*)
fuzz-quick: FUZZ_VARIANT = $(BASELINE_ONLY) FRESH=yes
fuzz fuzz-quick:
	@tools/dev/install-packages build test fuzz
	+$(if $(FUZZ_GOALS),@$(FUZZ_MAKE) $(FUZZ_VARIANT) FUZZ_LIMIT='$(FUZZ_LIMIT)' $(FUZZ_GOALS))
	+$(if $(and $(filter fuzz,$@),$(filter $(or $(ONLY),%),calls)), \
		@$(MAKE) check-asan ALL_ISAS=1 GOAL=run-fuzzer-calls)

# Tracing comparisons would slow the card's pixel loops tenfold, and guide nothing there.
$(BUILD)/obj/hw/%.o $(BUILD)/obj/tests/hw/%.o $(BUILD)/obj/tests/reference/%.o: private override \
	CFLAGS += $(if $(FUZZ_LIMIT),$(if $(filter hw/board/%,$<),,-fno-sanitize-coverage=trace-cmp))

# These targets hold the whole multum command.
FUZZ_OBJECTS_captures := $(BUILD)/obj/tests/fuzz/command.o $(BUILD)/obj/tools/multum_main.o \
	$(call objects,$(filter-out tools/main.c,$(TOOL_SOURCES))) $(CAPTURE_LIBRARY)
FUZZ_OBJECTS_statistics := $(FUZZ_OBJECTS_captures)
$(BUILD)/obj/tools/multum_main.o: $(BUILD)/obj/tools/main.o
	objcopy --redefine-sym main=multum_main $< $@

define FUZZ_RULE
$$(BUILD)/$(1): $$(call objects,tests/fuzz/targets/$(1).c tests/fuzz/target.c \
		tests/support/format.c $$(FUZZ_SOURCES_$(1))) $$(FUZZ_OBJECTS_$(1)) $$(CARD_LIBRARY)
	$$(CC) $$(CFLAGS) -fsanitize=fuzzer $$(LDFLAGS) $$^ -Wl,--as-needed $$(CAPTURE_LIBS) $$(CARD_LIBS) \
		-ljansson -lpng -o $$@
endef
$(foreach target,$(FUZZ_TARGETS),$(eval $(call FUZZ_RULE,$(target))))

# A finding is saved beside the target, which plays it again if given its name.
run-fuzzer-%: $(BUILD)/%
	@$(if $(FRESH),rm -rf $<.corpus;) mkdir -p $<.corpus
	@$(if $(FUZZ_SEEDS_$*),cp $(FUZZ_SEEDS_$*) $<.corpus)
	@ASAN_OPTIONS=allocator_may_return_null=1 $< $(FUZZ_LIMIT) $(FUZZ_OPTIONS_$*) -timeout=100 \
		-close_fd_mask=2 -artifact_prefix=$<- $<.corpus 2>$<.log || { tail -n 80 $<.log; false; }
	@echo "fuzzing $*: $$(grep '^Done' $<.log), with no finding"

# Random OpenGL calls. The state machine's sources name the enums that it knows.
RANDOM_CALLS := $(BUILD)/tests/fuzz/random-calls
CALL_TABLE := $(BUILD)/generated/tests/fuzz/call_table.c

$(CALL_TABLE): tests/fuzz/calls/generate.py $(GL_API)/entries.c $(filter %.xml,$(GL_API_TABLES)) \
		$(call sources,tests/gl tools/demo gl)
	@mkdir -p $(@D)
	$(PYTHON) $< $@ $(filter-out $<,$^)

$(CALL_TABLE:.c=.o): $(CALL_TABLE) tests/fuzz/calls/table.h
	$(CC) $(PROJECT_CFLAGS) -c $< -o $@

$(RANDOM_CALLS): $(call objects,$(call sources,tests/fuzz/calls) tests/hw/random.c) \
		$(CALL_TABLE:.c=.o)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CLIENT_LIBS) -o $@

$(BUILD)/tests/test-tools: | $(RANDOM_CALLS)

run-fuzzer-calls: all $(RANDOM_CALLS)
	@ASAN_OPTIONS=allocator_may_return_null=1 $(BUILD)/bin/multum run $(RANDOM_CALLS) \
		$$(date +%s) 1000000000 $(FUZZ_SECONDS) >$(RANDOM_CALLS).log 2>&1 && \
		! grep -B1 'card refused' $(RANDOM_CALLS).log || { tail -n 80 $(RANDOM_CALLS).log; false; }
	@echo "fuzzing calls: $$(grep '^Done' $(RANDOM_CALLS).log), with no finding"
