# The tests of `make install` run with those of the multum command.
$(BUILD)/tests/test-tools: $(BUILD)/obj/tests/package/install.o

# `make test-packages` builds the last commit afresh, so it is too slow to be one of them.
.PHONY: test-packages
test-packages:
	@tools/dev/install-packages build deb packages
	@tests/package/fresh-clone
