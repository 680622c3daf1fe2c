# The checks behind `make lint`, which builds what is not yet built with warnings as errors.
SOURCE_FOLDERS := hw driver gl roms tools tests docs
C_FILES = $(sort $(shell find $(SOURCE_FOLDERS) -name '*.[ch]'))
PYTHON_FILES = $(sort $(shell find $(SOURCE_FOLDERS) -name '*.py'))
SCRIPT_FILES = $(sort $(shell find $(SOURCE_FOLDERS) -name '*.js'))
SHELL_FILES = $(sort $(shell grep -rlE '^.(!/bin/(ba)?sh| shellcheck shell)' .ci $(SOURCE_FOLDERS)))

# A stamp depends on its object, and so on every header that the source includes.
TIDY = clang-tidy --quiet $< -- $(PROJECT_CFLAGS) $(CPPFLAGS) $(1) >$@ 2>&1 || { cat $@; false; }

# plain_filter uses all the code that differs between instruction sets.
TIDY_STAMPS := $(patsubst %.c,$(BUILD)/tidy/%.log,$(filter-out %.simd.c,$(filter %.c,$(C_FILES)))) \
	$(SIMD_SOURCES:%.simd.c=$(BUILD)/tidy/%.baseline.log) \
	$(ISAS:%=$(BUILD)/tidy/hw/texture/plain_filter.%.log)

$(BUILD)/tidy/%.log: %.c $(BUILD)/obj/%.o .clang-tidy
	@mkdir -p $(@D)
	@$(call TIDY)

define TIDY_ISA_RULE
$$(BUILD)/tidy/%.$(1).log: %.simd.c $$(BUILD)/obj/%.$(1).o .clang-tidy
	@mkdir -p $$(@D)
	@$$(call TIDY,$$(ISA_FLAGS_$(1)))
endef
$(foreach isa,$(ISAS),$(eval $(call TIDY_ISA_RULE,$(isa))))

LINTS := lint-format lint-includes lint-python lint-shell lint-scripts lint-docs lint-warnings lint-tidy
.PHONY: lint-all $(LINTS) docs format

lint-all: $(LINTS)
	@echo "lint: clean"

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-includes:
	@$(PYTHON) tools/dev/check_includes.py $(C_FILES)

# A folder at a time, since scripts in different folders may share a name.
lint-python:
	@flake8 $(PYTHON_FILES)
	@for folder in $(sort $(dir $(PYTHON_FILES))); do \
		MYPYPATH=tests/support mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy $$folder*.py || exit 1; done

lint-shell:
	@shellcheck $(SHELL_FILES)

# A Node.js from elsewhere does not look where Debian keeps ESLint's modules.
lint-scripts:
	@NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs eslint --format unix $(SCRIPT_FILES)
	@tsc --noEmit --checkJs --strict --skipLibCheck --typeRoots none --target es2018 $(SCRIPT_FILES)

lint-docs:
	@$(PYTHON) -B tools/dev/update_docs.py --check

lint-warnings: all test-programs

lint-tidy: $(TIDY_STAMPS)

docs:
	$(PYTHON) -B tools/dev/update_docs.py

format:
	@clang-format -i $(C_FILES)
