"""What the methods share: the tables of a shape, built from the spec, and budgets."""
