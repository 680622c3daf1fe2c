# One library is the vendor for both GLX and EGL, so that a process using both has one card.
VENDOR_LIBRARY := $(BUILD)/lib/multum/libGLX_multum.so.0
EGL_VENDOR_FILE := $(BUILD)/lib/multum/egl_vendor.json

# It is never unloaded: X connections keep pointers into it, and the card has threads.
$(VENDOR_LIBRARY): gl/winsys/exports.map $(GL_OBJECTS) $(call objects,$(call sources,gl/winsys)) \
		$(DRIVER_LIBRARY) $(CARD_LIBRARY)
	@mkdir -p $(@D)
	$(CC) -shared $(CFLAGS) $(LDFLAGS) -Wl,-soname,$(@F),--version-script,$< \
		-Wl,-z,nodelete,-z,defs,-Bsymbolic,--as-needed $(filter-out $<,$^) \
		$(CARD_LIBS) -lX11 -lX11-xcb -lxcb -lxcb-shm -ldl -o $@

# The launcher puts this folder on the loader's path.
$(EGL_VENDOR_FILE): gl/winsys/build.mk
	@mkdir -p $(@D)
	echo '{"file_format_version": "1.0.0", "ICD": {"library_path": "$(notdir $(VENDOR_LIBRARY))"}}' >$@

.PHONY: vendor
vendor: $(VENDOR_LIBRARY) $(EGL_VENDOR_FILE)
all: vendor
