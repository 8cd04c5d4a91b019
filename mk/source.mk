# Chores on the source itself: formatting, linting, counting, and the database for editors.

# The samples of earlier releases must stay as they are.
find_files = $(filter-out tests/released/%, \
    $(sort $(foreach folder,$(wildcard $(1)),$(shell find $(folder) -name '$(2)'))))
C_FILES = $(call find_files,boot kernel lib user tests labs,*.[ch])
KERNEL_TESTS = $(call find_files,tests/kernel tests/host/fixtures/kernel,*.c)
PROGRAM_TESTS = $(filter-out $(KERNEL_TESTS) tests/host/fixtures/labs/%,$(call find_files,tests,*.c))
PYTHON_SOURCE := tools/batonlib tests/runner
PYTHON_SCRIPTS := tools/baton tests/run
JOBS = $(shell getconf _NPROCESSORS_ONLN)

# Each C file is listed once, with the flags that it is built with.
SOURCE_GROUPS := kernel kernel_tests library bundled program_tests
files_kernel = $(filter %.c,$(KERNEL_SOURCES) $(SOURCES_explore))
files_kernel_tests = $(KERNEL_TESTS)
files_library = $(filter-out lib/common/% %.S,$(LIBRARY_SOURCES)) $(FORMAT1_SOURCES)
files_bundled = $(USER_SOURCES) $(wildcard lib/lab/*.c)
files_program_tests = $(PROGRAM_TESTS)
flags_kernel = $(call kernel_flags,)
flags_kernel_tests = $(call kernel_test_flags,)
flags_library = $(LIBRARY_FLAGS)
flags_bundled = $(BUNDLED_FLAGS)
flags_program_tests = $(BUNDLED_FLAGS)

.PHONY: lint lint-format lint-python lint-tidy format size everything compile_commands.json

lint: lint-format lint-python lint-tidy ## check the C and the Python with their linters

lint-format:
	@tools/parts need clang-format
	@clang-format --dry-run --Werror $(C_FILES)

lint-python:
	@tools/parts need flake8 mypy
	flake8 tools tests $(PYTHON_SCRIPTS) tests/benchmarks/run
	mypy --strict --scripts-are-modules --python-version 3.9 --cache-dir $(BUILD)/mypy \
	    $(PYTHON_SOURCE) $(PYTHON_SCRIPTS)

# Clang brings its own <stddef.h> and the like, and cannot read all of GCC's.
tidy_flags = $(subst -isystem $(COMPILER_HEADERS),,$(patsubst -nostdinc,-nostdlibinc,$(1)))

# A lab is a group too. Its files include the lab's own headers, and a kernel lab's the kernel's.
LAB_FOLDERS := $(patsubst %/lab.json,%,$(wildcard labs/*/lab.json tests/host/fixtures/labs/*/lab.json))
define lab_group
files_$(subst /,.,$(1)) = $$(call find_files,$(1),*.c)
flags_$(subst /,.,$(1)) = -I$(1) -I$(1)/tests -I$(1:_hidden=) $$(if $$(shell grep '"kind": *"kernel"' $(1)/lab.json), \
    $$(call kernel_test_flags,),$$(BUNDLED_FLAGS))
SOURCE_GROUPS += $(subst /,.,$(1))
endef
$(foreach folder,$(LAB_FOLDERS),$(eval $(call lab_group,$(folder))))

lint-tidy: $(SOURCE_GROUPS:%=lint-tidy-%)

lint-tidy-%: FORCE
	@tools/parts need clang-tidy
	@echo 'clang-tidy: $*'; echo $(files_$*) | xargs -r -n 1 -P $(JOBS) sh -c \
	    'said=$$(clang-tidy --quiet "$$0" -- --target=x86_64-elf $(call tidy_flags,$(flags_$*)) \
	    2>&1) || { printf "%s\n" "$$said"; exit 1; }'

format: ## lay out the C with clang-format
	@tools/parts need clang-format
	@clang-format -i $(C_FILES)

# All the C there is, tests included, so that WERROR=1 sees every warning.
TEST_OBJECTS = $(call variant_objects,default,$(KERNEL_TESTS)) $(call user_objects,$(PROGRAM_TESTS))

$(BUILD)/user/tests/%.o: tests/% $(TOOLCHAIN)
	$(call compile,$(flags_program_tests))

ifneq ($(filter everything,$(MAKECMDGOALS)),)
OBJECTS += $(TEST_OBJECTS)
everything: programs $(VARIANTS:%=$(BUILD)/%/kernel.img) $(TEST_OBJECTS)
endif

size: ## count the lines of code, without comments and blank lines
	@tools/count-lines

compile_commands.json: ## describe the build to editors
	@{ $(foreach group,$(SOURCE_GROUPS),$(if $(files_$(group)), \
	    printf '%s $(COMPILER) $(flags_$(group))\n' $(files_$(group));)) } | python3 -c \
	    'import json, os, sys; json.dump([{"directory": os.getcwd(), "file": file, "arguments": \
	    [*command, "-c", file]} for file, *command in map(str.split, sys.stdin)], \
	    sys.stdout, indent=1)' >$@
