# Each folder's build.mk adds its own rules. Everything made goes under $(BUILD).
BUILD ?= build
PYTHON ?= python3
CFLAGS ?= -O2 -g

# No contraction into fused multiply-adds: every build must round in the same way.
PROJECT_CFLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -fPIC -fvisibility=hidden -pthread \
	-ffp-contract=off -fno-math-errno -I. -I$(BUILD)/generated $(WERROR)
COMPILE = $(CC) $(PROJECT_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

MAKEFLAGS += --no-builtin-rules -j$(shell nproc)
.DELETE_ON_ERROR:
.PHONY: all clean generated
all:

sources = $(sort $(shell find $(1) -name '*.c'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

include $(wildcard $(addsuffix /build.mk,roms hw driver gl gl/winsys tools tests))

# GENERATED lists the generated headers, which must exist before anything is compiled.
generated: $(GENERATED)

$(BUILD)/obj/%.o: %.c | generated
	@mkdir -p $(@D)
	$(COMPILE)

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
