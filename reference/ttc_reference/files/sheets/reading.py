"""A market or bundles, from the text of a sheet or the bytes of a workbook."""

from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path

from ttc_reference.files.formats import not_a_sheet
from ttc_reference.files.sheets.bundles import bundles_in
from ttc_reference.files.sheets.delimited import table_of_text
from ttc_reference.files.sheets.markets import market_in
from ttc_reference.files.sheets.options import Options
from ttc_reference.files.sheets.table import Content, NoTableError, Reading, Table
from ttc_spec.errors import InputError
from ttc_spec.markets import Market


def _read(
    path: str | Path,
    content: str | bytes,
    options: Options,
    sheet: str | None,
    read: Callable[[Table], Reading[Content]],
) -> Reading[Content]:
    if isinstance(content, str):
        try:
            return read(table_of_text(content, options))
        except NoTableError as error:
            raise not_a_sheet(path, content, error) from None
    try:
        from ttc_reference.files.sheets.workbook import read_workbook
    except ModuleNotFoundError as error:
        raise InputError(f"a workbook needs openpyxl ({error}); install it, or use CSV") from None
    return read_workbook(content, sheet, options, read)


def read_market(
    path: str | Path, content: str | bytes, options: Options, sheet: str | None
) -> Reading[Market]:
    """The market in a sheet."""
    return _read(path, content, options, sheet, partial(market_in, options=options))


def read_bundles(
    path: str | Path, content: str | bytes, agents: Collection[str], objects: Collection[str]
) -> Reading[dict[str, list[str]]]:
    """`{agent: [objects]}` in a sheet."""
    read = partial(bundles_in, agents=agents, objects=objects)
    return _read(path, content, Options(), None, read)
