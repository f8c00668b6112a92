"""The calculators and their limits. `docs/calculators.md` says where each figure comes from."""

import keyword
import re
from collections.abc import Callable
from dataclasses import dataclass
from math import inf

_PART_NUMBER_DIGITS = 2


@dataclass(frozen=True)
class Model:
    """What one calculator allows. Sizes are in bytes, and `inf` is a limit that none reports."""

    title: str
    heap: int
    storage: float = inf
    lines: float = inf
    columns: float = inf
    list_items: float = inf
    name_length: int = 32
    name_case: Callable[[str], str] = str
    name_characters: str = "A-Za-z0-9_"
    absent_modules: tuple[str, ...] = ()
    trusts_math_degrees: bool = True

    def module_name(self, stem: str) -> str:
        """The nearest name to a script's that the calculator can store and import."""
        name = re.sub(f"[^{self.name_characters}]", "", self.name_case(stem))
        if not name[:1].isalpha() or keyword.iskeyword(name) or name == "math":
            name = self.name_case("s") + name
        return name[: self.name_length]

    def part_name(self, entry: str, number: int) -> str:
        """The name of one of the files that an entry imports, counted from 1."""
        stem = entry[: self.name_length - _PART_NUMBER_DIGITS]
        name = f"{stem}{number}"
        return f"{stem}0" if name == entry else name


MODELS = {
    "numworks": Model(
        "NumWorks",
        heap=64 * 1024,
        storage=42_000,
        name_case=str.lower,
        absent_modules=("array", "gc", "struct", "sys"),
    ),
    "casio": Model(
        "Casio fx-9750GIII or fx-CG50",
        heap=100_000,
        lines=150,
        columns=127,
        name_length=8,
        name_characters="A-Za-z0-9",
        trusts_math_degrees=False,
    ),
    "ti84": Model(
        "TI-84 Plus CE Python",
        heap=17 * 1024,
        list_items=100,
        name_length=8,
        name_case=str.upper,
        name_characters="A-Z0-9",
    ),
    "prime": Model("HP Prime", heap=1024 * 1024, absent_modules=("time",)),
}
