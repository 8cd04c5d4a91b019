# The long runs: the fuzzer, the stress mix and the benchmarks.

SOAK_MINUTES ?= 30

.PHONY: soak

soak: ## fuzz and stress the kernel and the checker for SOAK_MINUTES (30), from SOAK_SEED
	@tests/soak $(SOAK_MINUTES) $(SOAK_SEED)

.PHONY: bench

bench: ## measure Baton against a Linux guest (Debian hosts only), a wake-up, and the checker
	@tools/parts need busybox cpio
	@tests/benchmarks/run
