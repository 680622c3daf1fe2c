# Three test programs, each made of the sources in its folders. `make test-gl` builds and runs one;
# `make test-gl ONLY=fog` runs the tests with that word in their file or name.
# A file in a folder named programs/ is a program of its own, for tests to run.
TEST_SUITES := card gl tools
TEST_FOLDERS_card := tests/hw tests/driver tests/reference
TEST_FOLDERS_gl := tests/gl tests/winsys tests/demo
TEST_FOLDERS_tools := tests/tools tests/robust

TEST_LIBS = $(shell pkg-config --libs check libpng jansson) -lm -pthread
CLIENT_LIBS := -Wl,--as-needed -lGL -lEGL -lGLU -lXext -lX11 -ldl -lm -pthread

suite_files = $(foreach folder,$(wildcard $(TEST_FOLDERS_$(1))),$(call sources,$(folder)))
program_sources = $(foreach file,$(1),$(if $(findstring /programs/,$(file)),$(file)))
suite_programs = $(patsubst %.c,$(BUILD)/%,$(call program_sources,$(call suite_files,$(1))))
suite_objects = $(call objects,$(wildcard tests/support/*.c) \
	$(filter-out $(call program_sources,$(call suite_files,$(1))),$(call suite_files,$(1))))

$(BUILD)/obj/tests/support/paths.o: override CPPFLAGS += -DSOURCE_ROOT='"$(CURDIR)"'

$(BUILD)/tests/test-card: $(call suite_objects,card) $(DRIVER_LIBRARY) $(CARD_LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CARD_LIBS) $(TEST_LIBS) -o $@

$(BUILD)/tests/test-gl: $(call suite_objects,gl) $(BUILD)/obj/tests/support/gl/select_vendor.o \
		| all $(call suite_programs,gl)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CLIENT_LIBS) $(TEST_LIBS) -o $@

$(BUILD)/tests/test-tools: $(call suite_objects,tools) $(CARD_LIBRARY) \
		| all $(call suite_programs,tools)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CARD_LIBS) $(TEST_LIBS) -o $@

$(call suite_programs,gl) $(call suite_programs,tools): $(BUILD)/%: $(BUILD)/obj/%.o
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CLIENT_LIBS) -o $@

.PHONY: check test-programs $(TEST_SUITES:%=test-%)
test-programs: $(TEST_SUITES:%=$(BUILD)/tests/test-%)

check: test-programs
	@CC='$(CC)' CFLAGS='$(CFLAGS)' BUILD='$(BUILD)' tests/run-suites $(TEST_SUITES:%=$(BUILD)/tests/test-%)

$(TEST_SUITES:%=test-%): test-%: $(BUILD)/tests/test-%
	@CC='$(CC)' CFLAGS='$(CFLAGS)' BUILD='$(BUILD)' ONLY='$(ONLY)' tests/run-suites $<

# `make check-asan` and `make check-tsan` run the tests in a sanitizer's build. GOAL=test-gl runs
# one suite there.
GOAL ?= check
SANITIZE_asan := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
SANITIZE_tsan := -fsanitize=thread
SANITIZER_CFLAGS := -O1 -g1 -fno-omit-frame-pointer -DSANITIZED

# The stages take minutes to build with a sanitizer, so there is one build of them unless ALL_ISAS=1.
BASELINE_ONLY := ISAS=baseline CPPFLAGS=-DBASELINE_ONLY

.PHONY: check-asan check-tsan
check-asan check-tsan: check-%:
	@$(MAKE) BUILD=$(BUILD)/$*$(if $(ALL_ISAS),-all) CFLAGS='$(SANITIZER_CFLAGS) $(SANITIZE_$*)' \
		$(if $(ALL_ISAS),,$(BASELINE_ONLY)) $(GOAL)

# Not instrumented, since they may run while a sanitizer starts. Optimised, so that an allocator
# ends in a tail call, and LeakSanitizer still knows the dynamic loader's memory by its caller.
PRELOADS := $(patsubst tests/support/preload/%.c,$(BUILD)/tests/%.so,$(wildcard tests/support/preload/*.c))
$(BUILD)/tests/test-tools: | $(PRELOADS)
$(PRELOADS): $(BUILD)/tests/%.so: tests/support/preload/%.c
	@mkdir -p $(@D)
	$(CC) $(PROJECT_CFLAGS) -O2 -fvisibility=default -fno-omit-frame-pointer -shared $< -ldl -o $@

include $(wildcard tests/*/build.mk)
