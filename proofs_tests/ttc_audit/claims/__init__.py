"""The claims of the paper, as declarations. `registry` lists them all."""
