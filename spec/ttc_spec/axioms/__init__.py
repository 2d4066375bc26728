"""The axioms, one module for each family. `registry` lists them all."""

# Nearly all of these take a market, which CrossHair seldom manages to build, so it tries briefly.
# crosshair: per_condition_timeout=0.2
