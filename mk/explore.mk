# The kernel variant that `baton check --kernel` boots: see kernel/check/cpus/explore.h.

# The two that mark places must come last.
SOURCES_explore := $(sort $(wildcard kernel/check/cpus/*.c)) kernel/check/cpus/submission.S \
    kernel/check/cpus/boundary.S

# Each access to memory in these is a step. Those left out touch only their own CPU's data,
# or run only while the kernel boots.
WATCHED := $(filter-out kernel/spin/interrupts.c kernel/sched/idle.c kernel/sched/smp.c, \
    $(wildcard kernel/spin/*.c kernel/sched/*.c kernel/sync/*.c kernel/ipc/*.c))

WATCH_gcc := --param=tsan-instrument-func-entry-exit=0 -Wno-tsan
WATCH_clang := -mllvm -tsan-instrument-func-entry-exit=0 -mllvm -tsan-instrument-read-before-write \
    --target=x86_64-linux-gnu
WATCH = -fsanitize=thread $(WATCH_$(FAMILY))

# For the source $<. A test, or a file that replaces one of the kernel's, is left unoptimized.
FLAGS_explore = $(strip \
    $(if $(filter kernel/check/cpus/% %.S,$<),-DBATON_REAL_INSTRUCTIONS, \
        -include check/cpus/instructions.h) \
    $(if $(filter $(WATCHED),$<),$(WATCH) -Og) \
    $(if $(filter kernel/debug/lock_checks.c,$<),-Dpanic=panic_of_misuse) \
    $(if $(filter $(call variant_sources,explore),$<),, \
        $(WATCH) -O0 -fsanitize-coverage=trace-pc -fmacro-prefix-map={root}/=))

LINK_explore = $(shell sed -n 's/^[a-z].* __wrap_\([a-z_]*\).*/--wrap=\1/p' $(SOURCES_explore))
