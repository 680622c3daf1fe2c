GENERATED += $(BUILD)/generated/hw/registers/registers.h
$(BUILD)/generated/hw/registers/registers.h: hw/registers/generate.py hw/registers/registers.xml
	@mkdir -p $(@D)
	$(PYTHON) $^ $@

# A file named *.simd.c is built once for each instruction set; the card picks one at run time.
ISAS := baseline $(if $(findstring x86_64,$(shell $(CC) -dumpmachine)),avx2 avx512)
ISA_FLAGS_avx2 := -mavx2 -mbmi -mbmi2 -mpopcnt -mlzcnt
ISA_FLAGS_avx512 := $(ISA_FLAGS_avx2) -mavx512f -mavx512bw -mavx512dq -mavx512vl

HW_SOURCES := $(call sources,hw)
SIMD_SOURCES := $(filter %.simd.c,$(HW_SOURCES))
HW_OBJECTS += $(call objects,$(filter-out $(SIMD_SOURCES),$(HW_SOURCES))) \
	$(foreach isa,$(ISAS),$(SIMD_SOURCES:%.simd.c=$(BUILD)/obj/%.$(isa).o))

# The stages read arrays of words and floats as vectors. They are short of vector registers, and a
# constant costs less loaded from memory than rebuilt from an integer register, where GCC can do so.
CONSTANTS_FROM_MEMORY := -mtune-ctrl=^inter_unit_moves_to_vec
# A lane that is masked off can hold anything, so its sums must be allowed to wrap.
SIMD_FLAGS := -fno-strict-aliasing -fwrapv \
	$(shell $(CC) $(CONSTANTS_FROM_MEMORY) -E - </dev/null >/dev/null 2>&1 && echo $(CONSTANTS_FROM_MEMORY))

define ISA_RULE
$$(BUILD)/obj/%.$(1).o: %.simd.c | generated
	@mkdir -p $$(@D)
	$$(COMPILE) $$(SIMD_FLAGS) $$(ISA_FLAGS_$(1))
endef
$(foreach isa,$(ISAS),$(eval $(call ISA_RULE,$(isa))))

CARD_LIBRARY := $(BUILD)/lib/libmultum-card.a
CARD_LIBS += -lm -pthread
$(CARD_LIBRARY): $(HW_OBJECTS)
	@mkdir -p $(@D)
	rm -f $@ && $(AR) qcs $@ $^

# A look-up table's text is a number a line, with # comments; C includes it as an initializer.
GENERATED += $(patsubst %.txt,$(BUILD)/generated/%.inc,$(wildcard roms/tables/*.txt))
$(BUILD)/generated/roms/tables/%.inc: roms/tables/%.txt
	@mkdir -p $(@D)
	sed -e '/^#/d' -e 's/..*/&f,/' $< >$@
