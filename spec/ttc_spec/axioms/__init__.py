"""The axioms, one module for each family. `registry` lists them all."""
