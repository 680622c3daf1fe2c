# The C library, `make install`, `make uninstall` and `make deb`. docs/install.md describes them.
PREFIX ?= /usr/local
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)

LIBRARY := $(BUILD)/lib/libmultum.a
LIBRARY_HEADERS := $(wildcard hw/bus.h hw/board/board.h hw/peek.h hw/watch.h hw/what_if.h \
	driver/driver.h)
INSTALLED_HEADERS := $(LIBRARY_HEADERS) gl/api/multum_counters.h \
	$(wildcard hw/registers/*.h hw/registers/*.def) $(BUILD)/generated/hw/registers/registers.h

# The card and the driver become one object, in which only the functions that the public headers
# declare stay global.
all: $(LIBRARY)
$(LIBRARY): $(DRIVER_LIBRARY) $(CARD_LIBRARY) $(LIBRARY_HEADERS)
	cat $(LIBRARY_HEADERS) | $(CC) $(PROJECT_CFLAGS) -w -E -P - | grep -o '\w\+(' | tr -d '(' \
		>$(BUILD)/obj/public-names
	$(CC) -r -nostdlib -Wl,--whole-archive $(filter %.a,$^) -o $(BUILD)/obj/multum.o
	$(OBJCOPY) --keep-global-symbols $(BUILD)/obj/public-names $(BUILD)/obj/multum.o
	rm -f $@ && $(AR) qcs $@ $(BUILD)/obj/multum.o

# Through the environment, a folder's name needs no quoting.
export PREFIX DESTDIR
INSTALL_ARGUMENTS = $(BUILD) '$(CARD_LIBS)' $(INSTALLED_HEADERS)

.PHONY: install uninstall package
install: all
	@$(PYTHON) -B tools/package/install.py install $(INSTALL_ARGUMENTS)

uninstall:
	@$(PYTHON) -B tools/package/install.py uninstall

# `make deb` comes here, once it has the packages that it needs.
package: all
	@$(PYTHON) -B tools/package/deb.py $(INSTALL_ARGUMENTS)
