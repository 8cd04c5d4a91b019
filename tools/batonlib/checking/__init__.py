"""The host's side of `baton check`. The kernel searches and judges; this boots and formats."""
