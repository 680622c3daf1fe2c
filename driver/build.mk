DRIVER_LIBRARY := $(BUILD)/lib/libmultum-driver.a
$(DRIVER_LIBRARY): $(call objects,$(call sources,driver))
	@mkdir -p $(@D)
	rm -f $@ && $(AR) qcs $@ $^
