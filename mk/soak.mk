# The long runs of the fuzzer and the stress mix.

SOAK_MINUTES ?= 30

.PHONY: soak

soak: ## fuzz and stress the kernel for SOAK_MINUTES (30), from SOAK_SEED
	@tests/soak $(SOAK_MINUTES) $(SOAK_SEED)
