"""One module for each subcommand. The table in cli.py finds them."""
