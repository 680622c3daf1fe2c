# `make test-aarch64` runs the card's tests under qemu-user, and compares its results with the host's.
.PHONY: test-aarch64
test-aarch64:
	@tools/dev/install-packages build test aarch64
	+@tests/cross/aarch64 $(abspath $(BUILD))
