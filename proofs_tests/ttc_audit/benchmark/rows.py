"""One measured figure."""


def row(
    measured: str,
    value: float,
    unit: str,
    detail: str,
    *,
    at_most: float | None = None,
    at_least: float | None = None,
) -> dict[str, object]:
    """The figure, its target if it has one, and whether that was met."""
    checks = [value <= at_most] if at_most is not None else []
    checks += [value >= at_least] if at_least is not None else []
    return {
        "measure": measured,
        "value": round(value, 2),
        "unit": unit,
        "at_most": at_most,
        "at_least": at_least,
        "met": all(checks) if checks else None,
        "detail": detail,
    }
