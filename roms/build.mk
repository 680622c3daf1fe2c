# The built-in boards are compiled in as text. The first is the default.
BOARD_FILES := roms/boards/multum.ini \
	$(filter-out roms/boards/multum.ini,$(sort $(wildcard roms/boards/*.ini)))

GENERATED += $(BUILD)/generated/roms/boards.inc
$(BUILD)/generated/roms/boards.inc: roms/embed_boards.py $(BOARD_FILES) roms/boards
	@mkdir -p $(@D)
	$(PYTHON) $< $@ $(BOARD_FILES)

CARD_LIBS += -linih

include $(wildcard roms/tables/build.mk)
