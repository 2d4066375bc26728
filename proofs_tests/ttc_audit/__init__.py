"""Evidence for the claims of the paper, and the methods that produce it."""

__all__ = ["show"]


# Both import late, since every command loads this module.
def show(value: object) -> object:
    """Display a market, preference, cycle, trace, witness, verdict or search answer in Jupyter."""
    from ttc_audit.output.html.notebook import Shown

    return Shown(value)


def load_ipython_extension(shell: object) -> None:
    """`%load_ext ttc_audit`: display those values without `show`."""
    from ttc_audit.output.html.notebook import register

    register(shell)
