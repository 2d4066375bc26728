"""The `allocate` and `check` commands, and what every command shares."""
