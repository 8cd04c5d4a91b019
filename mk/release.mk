# The source archive, and installation.

VERSION := $(shell cat VERSION)
PREFIX := /usr/local
RELEASE_FILES := $(wildcard .ci .clang-format .clang-tidy .devcontainer .flake8 .gitattributes \
    .github .gitignore Makefile README.md VERSION boot docs kernel labs lib linker.ld mk tests tools user)

pack_release = COPYFILE_DISABLE=1 tar --exclude=__pycache__ --exclude=.mypy_cache -cf - $(RELEASE_FILES)

.PHONY: dist install uninstall

dist: ## make build/baton-VERSION.tar.gz, the source archive
	@rm -rf $(BUILD)/dist && mkdir -p $(BUILD)/dist/baton-$(VERSION)
	@$(pack_release) | tar -xf - -C $(BUILD)/dist/baton-$(VERSION)
	@$(TAR) -czf $(BUILD)/baton-$(VERSION).tar.gz -C $(BUILD)/dist baton-$(VERSION)
	@rm -rf $(BUILD)/dist && echo $(BUILD)/baton-$(VERSION).tar.gz

# What is installed is the source: labs rebuild the kernel, so each user builds into a cache.
# The file `installed` says so to tools/baton, and tells this installation's cache from the last's.
# The environment carries the path, so that any character may be in it.
install uninstall: export PLACE = $(DESTDIR)$(PREFIX:~/%=$(HOME)/%)

install: uninstall ## install `baton` and its manual page under PREFIX (default /usr/local)
	@umask 022 && mkdir -p "$$PLACE/bin" "$$PLACE/share/baton" "$$PLACE/share/man/man1"
	@date >"$$PLACE/share/baton/installed"
	@$(pack_release) | tar -xof - -C "$$PLACE/share/baton"
	@sed 's/@VERSION@/$(VERSION)/' docs/baton.1 >"$$PLACE/share/man/man1/baton.1"
	@chmod -R a+rX "$$PLACE/share/baton" "$$PLACE/share/man/man1/baton.1"
	@ln -sf ../share/baton/tools/baton "$$PLACE/bin/baton"
	@echo "Installed $$PLACE/bin/baton. Each user's first command builds Baton into ~/.cache/baton."

uninstall: ## remove what `make install` put under PREFIX
	@if [ "$$PLACE/share/baton" -ef . ]; then echo "Run this from the source, not the installed copy." >&2; exit 1; \
	elif [ -f "$$PLACE/share/baton/installed" ]; then \
	    rm -rf "$$PLACE/share/baton" "$$PLACE/bin/baton" "$$PLACE/share/man/man1/baton.1"; \
	elif [ -e "$$PLACE/share/baton" ]; then \
	    echo "$$PLACE/share/baton was not made by make install; move it away first." >&2; exit 1; fi
