"""An earlier home of `claims.checks.all_rules` and `claims.checks.shapes`."""
