"""The subcommands of `ttc`. Each module has `configure(parser)` and `run(arguments)`."""
