"""Reading the values of a gadget's settings as people write them.

A rule has a `default`, and a `read` that gives the value meant, or a `ValueError` that names the
key and what it may be. Null is allowed only where it is the default.
"""

from skypoint._shared.checks import check_range, check_whole
from skypoint.geometry.parsing import parse_angle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Sequence

_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class Rule:
    """Any value at all, for the gadget to check. `wanted` says what a subclass allows."""

    wanted = ""

    def __init__(self, default: "Any" = None) -> None:
        self.default = default

    def read(self, name: str, value: "Any") -> "Any":
        return value

    def refusal(self, name: str, value: object) -> ValueError:
        return ValueError("%s must be %s, not %r" % (name, self.wanted, value))


class Number(Rule):
    """A number from low to high, or text that `parse` reads as one."""

    def __init__(
        self,
        default: float | None,
        low: float,
        high: float,
        parse: "Callable[[str], float] | None" = None,
    ) -> None:
        self.default, self._range, self._parse = default, (low, high), parse or _plain_number

    def read(self, name: str, value: "Any") -> float:
        wanted = "%s must be a number from %s to %s" % ((name,) + self._range)
        if isinstance(value, str):
            value = read_with(self._parse, wanted, value)
        if type(value) not in (int, float):
            raise ValueError("%s, not %r" % (wanted, value))
        check_range(name, value, *self._range)
        return value


class Angle(Number):
    """Degrees, which may be written as `"1°30'"`."""

    def __init__(self, default: float | None, low: float = -360, high: float = 360) -> None:
        Number.__init__(self, default, low, high, parse_angle)


class Whole(Number):
    def read(self, name: str, value: "Any") -> int:
        return check_whole(name, Number.read(self, name, value), *map(int, self._range))


class Flag(Rule):
    wanted = "true or false"

    def read(self, name: str, value: "Any") -> bool:
        flag = _FLAGS.get(value.strip().lower()) if isinstance(value, str) else value
        if not isinstance(flag, bool):
            raise self.refusal(name, value)
        return flag


class Choice(Rule):
    """One of some words, the first by default, in any case: as in J2000, Alt-Az and 28BYJ-48."""

    def __init__(self, *words: str) -> None:
        self.default, self._words, self.wanted = words[0], words, " or ".join(words)

    def read(self, name: str, value: "Any") -> str:
        word = str(value).strip().lower().replace("-", "")
        if word not in self._words:
            raise self.refusal(name, value)
        return word


class Text(Rule):
    """Text, which `check` may refuse."""

    wanted = "text"

    def __init__(self, default: str | None = None, check: "Callable[[str], object]" = str) -> None:
        self.default, self._check = default, check

    def read(self, name: str, value: "Any") -> str:
        if not isinstance(value, str):
            raise self.refusal(name, value)
        read_with(self._check, name, value)
        return value


class ListOf(Rule):
    wanted = "a list"

    def __init__(self, each: Rule, default: "Sequence[Any]" = ()) -> None:
        self.default, self._each = list(default), each

    def read(self, name: str, value: "Any") -> "list[Any]":
        if type(value) is not list:
            raise self.refusal(name, value)
        return [self._each.read(name, item) for item in value]  # pyright: ignore[reportUnknownVariableType]


class Group(Rule):
    """An object with a rule for each key. It is read as a full copy, with defaults filled in.

    An unknown key is refused, as a misspelt limit must not pass for the default.
    """

    def __init__(self, rules: "dict[str, Rule]") -> None:
        self.default, self.rules = {}, rules

    def read(self, name: str, value: "Any") -> "dict[str, Any]":
        given = value  # type: Any
        if type(value) is not dict:
            raise ValueError("%s must be an object, in { and }" % (name or "the settings"))
        prefix = name and name + "."
        for key in given:
            if key not in self.rules:
                # Imported here, as good settings need no heap for it.
                from skypoint._gadget.likely_key import advice

                raise ValueError(
                    "there is no setting %s%s%s" % (prefix, key, advice(key, self.paths()))
                )
        filled = {}  # type: dict[str, Any]
        for key, rule in self.rules.items():
            item = given.get(key, rule.default)
            is_unset = item is None and rule.default is None
            filled[key] = None if is_unset else rule.read(prefix + key, item)
        return filled

    def paths(self) -> list[str]:
        """Its keys, and then those of the groups within it, as `tilt.max`."""
        keys = sorted(self.rules)
        for name, rule in sorted(self.rules.items()):
            if isinstance(rule, Group):
                keys += [name + "." + key for key in rule.paths()]
        return keys


def checked_version(stored: "dict[str, Any]", latest: int) -> int:
    """The version of stored settings, if this release can open it."""
    version = stored.get("version")
    if version is None:
        raise ValueError('"version": %d is missing' % latest)
    if isinstance(version, str) and version.strip().isdigit():  # As other numbers may be.
        version = int(version)
    if type(version) is int and version > latest:
        raise ValueError("version %d needs a newer skypoint" % version)
    if isinstance(version, bool) or version not in range(1, latest + 1):
        raise ValueError("version must be a number from 1 to %d, not %r" % (latest, version))
    return int(version)


def check_whole_place(settings: "dict[str, Any]") -> None:
    """Refuse a latitude without a longitude, or the reverse."""
    if (settings["lat"] is None) != (settings["lon"] is None):
        given = "lon" if settings["lat"] is None else "lat"
        raise ValueError("%s is alone: give both lat and lon, or neither" % given)


def read_with(parse: "Callable[[Any], Any]", name: str, value: object) -> "Any":
    """`parse(value)`, with the setting's name put before any complaint."""
    try:
        return parse(value)
    except ValueError as error:
        raise ValueError("%s: %s" % (name, error))


def _plain_number(text: str) -> float:
    text = text.strip().replace("−", "-")
    if "," in text and len(text.split(",")[-1]) == len("000"):
        raise ValueError("the comma in %r may mark thousands or decimals" % text)
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ValueError("write %r as digits alone" % text)
