# The kernel, in variants that differ in their flags. Each has its own folder in $(BUILD).

VARIANTS := default ubsan explore core
# Clang would also compare the type of each function that is called through a pointer.
UBSAN_clang := -fno-sanitize=function
FLAGS_ubsan = -fsanitize=undefined $(UBSAN_$(FAMILY)) -DBATON_UBSAN

KERNEL_SOURCES := $(filter-out kernel/check/cpus/%,$(sort $(wildcard boot/*.S kernel/*.[cS] \
    kernel/*/*.[cS] kernel/*/*/*.[cS] lib/common/*.c)))
KERNEL_SUPPORT_SOURCES := $(sort $(wildcard tests/kernel/support/*.c))

include mk/explore.mk

LEFT_OUT_core := kernel/unix/% kernel/debug/% kernel/check/%

variant_sources = $(filter-out $(LEFT_OUT_$(1)),$(KERNEL_SOURCES)) $(SOURCES_$(1))
variant_objects = $(2:%=$(BUILD)/$(1)/%.o)

define kernel_variant
OBJECTS += $(call variant_objects,$(1),$(variant_sources) $(KERNEL_SUPPORT_SOURCES))

$(BUILD)/$(1)/tests/%.o: tests/% $(TOOLCHAIN)
	$$(call compile,$$(call kernel_test_flags,) $$(FLAGS_$(1)))

$(BUILD)/$(1)/%.o: % $(TOOLCHAIN)
	$$(call compile,$$(call kernel_flags,) $$(FLAGS_$(1)))

# tools/baton links a kernel test from this list. It also makes a removed source count as a change.
$(BUILD)/$(1)/kernel.list: FORCE
	$$(call remember,$(variant_sources:%=%.o))

$(BUILD)/$(1)/support.list: FORCE
	$$(call remember,$(KERNEL_SUPPORT_SOURCES:%=%.o) '')

$(BUILD)/$(1)/kernel.elf: $(call variant_objects,$(1),$(variant_sources)) \
        $(BUILD)/$(1)/kernel.list linker.ld
	$$(call step,LD)$$(BINUTILS)ld $$(call kernel_link_flags,) $$(LINK_$(1)) \
	    $$(filter %.o,$$^) -o $$@.new $$(publish)

# An archive, so that a test gets only the support that it calls.
$(BUILD)/$(1)/support.a: $(call variant_objects,$(1),$(KERNEL_SUPPORT_SOURCES)) \
        $(BUILD)/$(1)/support.list
	$$(archive)
endef

archive = $(call step,AR)rm -f $@.new && $(BINUTILS)ar qcs $@.new $(filter %.o,$^) $(publish)

$(foreach variant,$(VARIANTS),$(eval $(call kernel_variant,$(variant))))

# QEMU loads only a 32-bit Multiboot file.
$(BUILD)/%/kernel.img: $(BUILD)/%/kernel.elf
	$(call step,IMG)$(BINUTILS)objcopy $(IMAGE_FLAGS) $< $@.new $(publish)

.PHONY: kernel
kernel: $(BUILD)/default/kernel.img
