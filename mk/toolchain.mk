# The compiler and its flags. Set CC or CROSS_COMPILE to choose one, WERROR=1 to make warnings
# errors, and V=1 to see each command.

# Each is worked out once, on first use, because `make setup` may have yet to install the compiler.
find_compiler = $(or $(shell CC='$(if $(filter-out default,$(origin CC)),$(CC))' \
    CROSS_COMPILE='$(CROSS_COMPILE)' tools/parts compiler),$(error no compiler))
FOUND = $(eval FOUND := $$(find_compiler))$(FOUND)
COMPILER_HEADERS = $(eval COMPILER_HEADERS := \
    $$(shell $(COMPILER) -print-file-name=include))$(COMPILER_HEADERS)
FAMILY = $(eval FAMILY := \
    $$(if $$(shell $(COMPILER) -dM -E -x c /dev/null | grep __clang__),clang,gcc))$(FAMILY)
LIBGCC = $(eval LIBGCC := $$(wildcard $$(shell $(COMPILER) -print-libgcc-file-name)))$(LIBGCC)

BINUTILS = $(patsubst %ld,%,$(firstword $(FOUND)))
COMPILER = $(wordlist 2,$(words $(FOUND)),$(FOUND))

# Those of the flags $(1) that this compiler knows.
accepted = $(strip $(foreach flag,$(1), \
    $(if $(shell $(COMPILER) $(flag) -fsyntax-only -x c /dev/null 2>&1),,$(flag))))

# Archives name no owner. GNU tar and BSD tar have different words for that.
TAR = COPYFILE_DISABLE=1 tar --numeric-owner \
    $(if $(findstring GNU,$(shell tar --version)),--owner=0 --group=0,--uid 0 --gid 0)

WARNINGS := -Wall -Wextra $(if $(WERROR),-Werror)

# In the functions below, $(1) is the way to the top of the tree: nothing here, and {root}/ for
# tools/baton, which compiles in its user's folder.

# Reports follow frame pointers, and tools/baton reads version 4 of DWARF.
common_flags = -g -gdwarf-4 -fno-omit-frame-pointer -fno-pic -fno-pie -fno-stack-protector \
    -fcf-protection=none -fno-asynchronous-unwind-tables -U_FORTIFY_SOURCE \
    -nostdinc -isystem $(1)lib/include -isystem $(COMPILER_HEADERS)
LINK_FLAGS := -nostdlib -static -z max-page-size=0x1000 -z noexecstack --build-id=none

kernel_flags = -std=gnu11 -O2 -ffreestanding -DBATON_KERNEL -I$(1)kernel -I$(1)lib \
    -I$(1)kernel/released \
    -mcmodel=kernel -mno-red-zone -mgeneral-regs-only -fno-optimize-sibling-calls \
    -fno-strict-aliasing $(common_flags) $(WARNINGS)
kernel_test_flags = $(kernel_flags) -I$(1)tests/kernel
kernel_link_flags = $(LINK_FLAGS) -T $(1)linker.ld
IMAGE_FLAGS := --strip-all -O elf32-i386

program_flags = -fstack-clash-protection $(common_flags)
program_link_flags = $(LINK_FLAGS) --gc-sections -u _start -T $(1)lib/user.ld
# With no red zone, all that lies below the stack pointer at a system call is dead, as a proof needs.
LIBRARY_FLAGS = -mno-red-zone -std=gnu11 -O2 -ffreestanding -ffunction-sections -fdata-sections \
    -Ilib -ftls-model=local-exec -fno-strict-aliasing $(call program_flags,) $(WARNINGS)
# Unoptimized, so that a report can name every variable and line.
BUNDLED_FLAGS = -std=gnu11 -O0 -Ilib -Iuser $(call program_flags,) $(WARNINGS)
# Users' files are in one dialect, whatever the compiler. New ones refuse by default what old
# textbooks print, and each has its own names for those habits.
OLD_HABITS := implicit-function-declaration implicit-int int-conversion incompatible-pointer-types \
    return-type
NEWER_NAMES_gcc := -fpermissive
NEWER_NAMES_clang := -Wno-error=return-mismatch -Wno-error=incompatible-function-pointer-types
LENIENCE = $(eval LENIENCE := \
    $$(OLD_HABITS:%=-Wno-error=%) $$(call accepted,$$(NEWER_NAMES_$$(FAMILY))))$(LENIENCE)
own_file_flags = -std=gnu17 -O0 -fcommon $(LENIENCE) $(program_flags)
# For `baton check`: a hook before each access to memory, and in each basic block. Clang would leave
# out the read of `x++`, and GCC would warn of fences that the checker does understand.
checked_flags = $(own_file_flags) -fsanitize=thread -fsanitize-coverage=trace-pc -fno-builtin \
    $(if $(filter clang,$(FAMILY)),-mllvm -tsan-instrument-read-before-write,-Wno-tsan)
# And, but not under the rules of format 1, a test of each index. GCC would skip a last member.
bounds_flags = -fsanitize=$(if $(filter clang,$(FAMILY)),array-bounds,bounds-strict)

step = $(if $(V),,@printf '  %-4s %s\n' $(1) $@; )mkdir -p $(@D) && $(nothing)
compile = $(call step,CC)$(COMPILER) $(1) -MD -MP -c $< -o $@

# A run that has already started keeps the old file, and a new one never sees half of one.
publish = && mv -f $@.new $@

# Writes the lines $(1) only if they differ, so that what depends on the file is rebuilt only then.
remember = @mkdir -p $(@D) && printf '%s\n' $(1) >$@.new && \
    if cmp -s $@.new $@; then rm $@.new; else mv -f $@.new $@; fi

# Every object depends on this file, and tools/baton reads it to build tests and users' files.
TOOLCHAIN := $(BUILD)/toolchain
$(TOOLCHAIN): FORCE
	$(call remember,"root=$$(pwd -P)" 'compiler=$(COMPILER)' 'binutils=$(BINUTILS)' \
	    'libgcc=$(LIBGCC)' 'library=$(LIBRARY_FLAGS)' 'bundled=$(BUNDLED_FLAGS)' \
	    'program=$(call own_file_flags,{root}/)' \
	    'checked=$(call checked_flags,{root}/)' 'bounds=$(bounds_flags)' \
	    'program-link=$(call program_link_flags,{root}/)' \
	    'image=$(IMAGE_FLAGS)' \
	    $(foreach variant,$(VARIANTS), \
	        'kernel-$(variant)=$(call kernel_test_flags,{root}/) $(FLAGS_$(variant)) $(LENIENCE)' \
	        'kernel-link-$(variant)=$(call kernel_link_flags,{root}/) $(LINK_$(variant))'))
