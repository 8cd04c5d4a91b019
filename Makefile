# Builds Baton and runs its chores. `make help` lists the targets; mk/ has the rules.

# tools/baton runs make itself, and must use the same build folder.
BUILD := $(or $(BATON_BUILD),build)
export BATON_BUILD := $(BUILD)

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.PHONY: all setup demo test run iso clean help FORCE

all: kernel programs ## build the kernel, the library and the programs

include mk/toolchain.mk mk/kernel.mk mk/programs.mk mk/source.mk mk/release.mk mk/soak.mk mk/labs.mk

setup: ## install the tools that are missing
	@tools/parts install

# A lab's handout leaves these out, as they would give answers away, and shows the races instead.
CLASSICS = $(notdir $(wildcard $(addprefix user/problems/,bounded_buffer readers_writers philosophers)))

demo: ## run the three classic problems on four CPUs
	@for problem in $(or $(CLASSICS),races); do \
	    printf '\n$$ tools/baton run %s --cpus 4\n' $$problem; \
	    tools/baton run $$problem --cpus 4 </dev/null || exit; \
	done

test: ## run every test
	@tests/run $(TEST_OPTIONS)

run: ## boot to a shell in this terminal
	@tools/baton shell

iso: $(BUILD)/baton.iso ## make build/baton.iso, which boots under BIOS and UEFI

$(BUILD)/baton.iso: $(BUILD)/default/kernel.img $(BUILD)/programs.tar boot/grub.cfg tools/make-iso
	@tools/parts need grub-uefi
	$(call step,ISO)tools/make-iso $@ $(BUILD)/default/kernel.img $(BUILD)/programs.tar

clean: ## remove what was built
	rm -rf $(BUILD) compile_commands.json

help: ## list these targets
	@sed -n 's/^\([a-z_.-]*\):.*## /\1 /p' Makefile mk/*.mk | \
	    while read -r target text; do printf '  make %-22s %s\n' "$$target" "$$text"; done

# `make -j setup demo` must install first.
ifneq ($(filter setup,$(MAKECMDGOALS)),)
demo test run lint format $(TOOLCHAIN): | setup
endif

-include $(wildcard $(OBJECTS:.o=.d))
