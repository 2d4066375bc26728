"""Errors for input from users. Ordinary code raises them, so they survive `python -O`."""


class InputError(ValueError):
    """Bad input. The message names the place and the cause."""

    def __init__(self, message: str, *, agent: str | None = None, obj: str | None = None) -> None:
        super().__init__(message)
        self.agent = agent
        self.obj = obj
