"""Names as people type them: in another letter case or Unicode form, or to mean "no choice"."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from unicodedata import is_normalized, normalize

from ttc_reference.files.values import folded

_NO_CHOICE = re.compile(
    r"[(\[]?(?:-{1,3}|[\u2013\u2014]|n[/.]?a\.?|not applicable|none(?: of (?:the above|these))?"
    r"|nothing|no (?:\w+ )?(?:choice|preference))[)\]]?",
    re.IGNORECASE,
)
# Spaces that nobody sees in a cell: two of no width, and two that do not break.
_ODD_SPACES = {"\u200b": "", "\ufeff": "", "\u00a0": " ", "\u202f": " "}
_WORD = re.compile(r"[0-9A-Za-z\x80-\U0010ffff]+")
_LIST_MARKS = re.compile(r"[>;|,\n\u2192\u227b]|-(?=>)|(?:^|\s)[0-9]+[.)]\s")
_MARKS = re.compile(r"[>;|,\s]+")


def is_no_choice(cell: str) -> bool:
    """Whether the text says that there is nothing to enter."""
    return _NO_CHOICE.fullmatch(cell) is not None


def tidied(text: str) -> str:
    """The text without unseen spaces. A word that comes in two Unicode forms gets just one."""
    for odd, plain in _ODD_SPACES.items():
        text = text.replace(odd, plain)
    if is_normalized("NFC", text):
        return text
    spellings: dict[str, set[str]] = {}
    for word in set(_WORD.findall(text)):
        spellings.setdefault(normalize("NFC", word), set()).add(word)
    one = {word: form for form, words in spellings.items() if len(words) > 1 for word in words}
    return _WORD.sub(lambda word: one.get(word[0], word[0]), text)


def _loosely(name: str) -> str:
    """Spaces stay, or the list `1 2` would be room 12."""
    plain = name.lower() if name.isascii() else normalize("NFKC", name).casefold()
    return " ".join(plain.split()).removesuffix(".0")


class Names:
    """Objects, found by any spelling that fits just one of them."""

    def __init__(self, objects: set[str], unformatted: Mapping[str, str]) -> None:
        self.objects = objects
        self._unformatted = unformatted

    def _key(self, name: str) -> str:
        return _loosely(self._unformatted.get(name, name))

    @cached_property
    def _by_key(self) -> dict[str, str | None]:
        keys = [*zip(map(_loosely, self.objects), self.objects, strict=True)]
        keys += [(self._key(obj), obj) for obj in self._unformatted.keys() & self.objects]
        table: dict[str, str | None] = dict(keys)
        if len(table) < len(keys):
            table.update([(key, None) for key, obj in keys if table[key] != obj])
        return table

    def find(self, name: str) -> str | None:
        """The object meant, if any."""
        if name in self.objects:
            return name
        return None if is_no_choice(name) else self._by_key.get(self._key(name))

    def is_blank(self, cell: str) -> bool:
        """Whether the cell means no choice, since no object has a name like it."""
        return not cell or (is_no_choice(cell) and _loosely(cell) not in self._by_key)

    def occur_in(self, cell: str) -> bool:
        """Whether the cell is an object, or a list with one in it."""
        parts = _LIST_MARKS.split(cell)
        if any(map(self.find, [*map(str.strip, parts), cell])):
            return True
        return all(map(self.find, cell.split()))

    def fill(self, cells: Iterable[str]) -> bool:
        """Whether objects occur in at least half of the cells that say anything."""
        found = [self.occur_in(cell) for cell in cells if not self.is_blank(cell)]
        return 2 * sum(found) >= len(found) > 0

    def gist(self, cells: Iterable[str]) -> list[str]:
        """The words of a ranking, by which two ways to write it compare equal."""
        filled = (self.find(cell) or cell for cell in cells if not self.is_blank(cell))
        words = filter(None, _MARKS.split(" ".join(filled)))
        return [word if word in self.objects else self.find(word) or folded(word) for word in words]
