# make          builds build/bin/multum, and installs nothing
# make demo     installs missing packages, builds, and shows a scene
# make test     installs missing packages, builds, and runs every test (`make check` only runs)
# make lint     installs missing packages, and checks format, warnings, layers and docs
# make install  copies the build to $(DESTDIR)$(PREFIX), by default /usr/local; `make uninstall`
# make deb      installs missing packages, and makes a Debian package
# make conformance   installs piglit if it is missing, and runs its tests on the card
# make docs     rewrites the generated tables in docs/
#
# Each folder's build.mk adds its own rules. Everything made goes under $(BUILD).
BUILD ?= build
PYTHON ?= python3
CFLAGS ?= -O2 -g

MAKEFLAGS += --no-builtin-rules --no-print-directory $(if $(filter 0,$(MAKELEVEL)),-j$(shell nproc))
.DELETE_ON_ERROR:

# These goals change what the rules would find, so they run in turn, and leave building to a second
# make, which reads the rules afresh.
FIRST_GOALS := demo test lint deb clean
ifneq ($(filter $(FIRST_GOALS),$(MAKECMDGOALS)),)

.NOTPARALLEL:
.PHONY: $(MAKECMDGOALS)

demo:
	@tools/dev/install-packages build
	@echo Building...
	@$(MAKE) -s all
	$(BUILD)/bin/multum demo $(if $(DISPLAY),,--screenshot $(BUILD)/demo.png)
	@$(if $(DISPLAY),,echo "There is no display, so the picture is in $(BUILD)/demo.png")

test:
	@tools/dev/install-packages build test
	@echo Building and testing...
	@$(MAKE) -s check

lint:
	@tools/dev/install-packages build test lint
	@$(MAKE) -s WERROR=-Werror lint-all

deb:
	@tools/dev/install-packages build deb
	@$(MAKE) -s package

clean:
	rm -rf $(BUILD)

$(filter-out $(FIRST_GOALS),$(MAKECMDGOALS)):
	@$(MAKE) $@

else

# No contraction into fused multiply-adds: every build must round in the same way.
PROJECT_CFLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wredundant-decls -fPIC \
	-fvisibility=hidden -pthread -ffp-contract=off -fno-math-errno -I. -I$(BUILD)/generated $(WERROR)
COMPILE = $(CC) $(PROJECT_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

.PHONY: all generated
all:

sources = $(sort $(shell find $(1) -name '*.c'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

include $(wildcard $(addsuffix /build.mk,roms hw driver gl gl/winsys tools tests tools/dev))

# A web page's style sheets and scripts become C strings.
WEB_FILES := $(wildcard tools/*/*.css tools/*/*.js)
GENERATED += $(WEB_FILES:%=$(BUILD)/generated/%.inc)
$(WEB_FILES:%=$(BUILD)/generated/%.inc): $(BUILD)/generated/%.inc: %
	@mkdir -p $(@D)
	sed -e 's/[\\"]/\\&/g' -e 's/.*/"&\\n"/' $< >$@

# GENERATED lists the generated headers, which must exist before anything is compiled.
generated: $(GENERATED)

$(BUILD)/obj/%.o: %.c | generated
	@mkdir -p $(@D)
	$(COMPILE)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

endif
