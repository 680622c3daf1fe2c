# The reader and player are also tested in the test program itself.
$(BUILD)/tests/test-tools: $(CAPTURE_LIBRARY)
$(BUILD)/tests/test-tools: TEST_LIBS += $(CARD_LIBRARY) $(CAPTURE_LIBS) $(CARD_LIBS)
