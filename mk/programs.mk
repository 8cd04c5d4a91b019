# The C library, the bundled programs, and the boot archive that holds them.

LIBRARY := $(BUILD)/libbaton.a
LIBRARY_SOURCES := $(sort $(foreach part,common c posix baton check, \
    $(wildcard lib/$(part)/*.[cS] lib/$(part)/*/*.[cS])))
# Only for replaying old tokens: see lib/format1/README.md.
FORMAT1_LIBRARY := $(BUILD)/libformat1.a
FORMAT1_SOURCES := $(sort $(wildcard lib/format1/*.c))
USER_SOURCES := $(sort $(wildcard user/*.c user/*/*.c user/problems/*/*.c))

# A program is user/NAME.c, or every .c file in user/NAME/ or user/problems/NAME/.
PROGRAM_PATHS := $(filter-out user/problems user/problems/support, \
    $(patsubst %.c,%,$(wildcard user/*.c)) \
    $(patsubst %/,%,$(sort $(dir $(wildcard user/*/*.c user/problems/*/*.c)))))
PROGRAMS := $(sort $(notdir $(PROGRAM_PATHS)))

program_sources = $(filter $(1).c $(1)/% \
    $(if $(filter user/problems/%,$(1)),user/problems/support/%),$(USER_SOURCES))
user_objects = $(1:%=$(BUILD)/user/%.o)

OBJECTS += $(call user_objects,$(LIBRARY_SOURCES) $(FORMAT1_SOURCES) $(USER_SOURCES))

$(BUILD)/user/lib/%.o: lib/% $(TOOLCHAIN)
	$(call compile,$(LIBRARY_FLAGS))

$(BUILD)/user/user/%.o: user/% $(TOOLCHAIN)
	$(call compile,$(BUNDLED_FLAGS))

$(BUILD)/library.list: FORCE
	$(call remember,$(LIBRARY_SOURCES) $(FORMAT1_SOURCES))

$(BUILD)/programs.list: FORCE
	$(call remember,$(USER_SOURCES))

$(LIBRARY): $(call user_objects,$(LIBRARY_SOURCES)) $(BUILD)/library.list
	$(archive)

$(FORMAT1_LIBRARY): $(call user_objects,$(FORMAT1_SOURCES)) $(BUILD)/library.list
	$(archive)

define program
$(BUILD)/symbols/$(notdir $(1)): $(call user_objects,$(call program_sources,$(1))) \
        $(LIBRARY) $(BUILD)/programs.list lib/user.ld
	$$(call step,LD)$$(BINUTILS)ld $$(call program_link_flags,) $$(filter %.o,$$^) \
	    --start-group $(LIBRARY) $$(LIBGCC) --end-group -o $$@.new $$(publish)
endef

$(foreach path,$(PROGRAM_PATHS),$(eval $(call program,$(path))))

$(BUILD)/bin/%: $(BUILD)/symbols/%
	@mkdir -p $(@D) && $(BINUTILS)objcopy --strip-all $< $@

$(BUILD)/programs.tar: $(PROGRAMS:%=$(BUILD)/bin/%) $(BUILD)/programs.list
	$(call step,TAR)$(TAR) --format=ustar \
	    -cf $@.new -C $(BUILD) $(or $(PROGRAMS:%=bin/%),-T /dev/null) $(publish)

.PHONY: library programs
library: $(LIBRARY)
programs: $(LIBRARY) $(FORMAT1_LIBRARY) $(BUILD)/programs.tar
