# The labs' own tests in full. `make test` tries only each reference and each handout.

LABS := $(patsubst labs/%/lab.json,%,$(wildcard labs/*/lab.json))

.PHONY: verify-labs

verify-labs: ## grade every known solution, right and wrong, of each of LABS (all)
	@failed=0; for lab in $(LABS); do tools/baton lab verify $$lab || failed=1; done; exit $$failed
