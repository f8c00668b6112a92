"""Where the user is, and which clocks they keep: --at, --height and --tz."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from skypoint import Instant, Observer
from skypoint.clock.zone import Zone
from skypoint.geometry.parsing import parse_place
from skypoint_tools.arguments import remembered, times
from skypoint_tools.arguments.quantities import height
from skypoint_tools.arguments.zones import parse_zone, zone_name
from skypoint_tools.errors import UserError
from skypoint_tools.output import local_iso

_COMPASS_WORDS = ("n", "s", "e", "w", "north", "south", "east", "west")


class Site:
    """A place and its clocks. `tz` is the zone as text, and `name` is empty for coordinates.

    For a city, `other_meanings` says what else its name may mean, and `city_tz` is the city's own
    zone unless --tz was given.
    """

    def __init__(
        self, lat: float, lon: float, height_m: float = 0, tz: str = "UTC", name: str = ""
    ) -> None:
        self.lat, self.lon, self.height_m, self.name = lat, lon, height_m, name
        self.tz = zone_name(tz)
        self.zone = parse_zone(self.tz)
        self.city_tz: str | None = None
        self.other_meanings: list[str] = []

    def observer(self, pressure_hpa: float = 1010, temperature_c: float = 10) -> Observer:
        return Observer(self.lat, self.lon, self.height_m, pressure_hpa, temperature_c)

    def instant(self, text: str | None, flag: str = "--time") -> Instant:
        """A time as typed here, `tonight` included; now if it was left out."""
        return times.instant(text, self.zone, flag, self.observer())

    def when(self, args: Namespace) -> Instant:
        """The time of --time, --date or both."""
        return times.when(args, self.zone, self.observer())

    def heading(self, t: Instant | None = None, *details: str) -> str:
        """What to `echo`: the place, the time and the zone, and then any remarks on a city."""
        when = "" if t is None else f" at {local_iso(t, self.zone)}"
        first = ", ".join([f"From {self}{when}", f"zone {self.tz}", *details])
        return "\n".join([first, *self.remarks()])

    def remarks(self) -> list[str]:
        found = list(self.other_meanings)
        if self.city_tz:
            found.append(f"For its local time, add --tz {self.city_tz}.")
        return found

    def __str__(self) -> str:
        above = f", {self.height_m:g} m" if self.height_m else ""
        numbers = f"{self.lat:.4f}, {self.lon:.4f}{above}"
        return f"{self.name} ({numbers})" if self.name else numbers


def add_place(
    parser: ArgumentParser,
    default: str = "the site chosen with `skypoint site`",
    default_height: str = "the height of the remembered site, or 0",
) -> None:
    """--at and --height. The defaults are words for the help."""
    parser.add_argument(
        "--at",
        metavar="PLACE",
        help="your place: a city or town such as 'Bangor, Wales',"
        " a remembered site, a Maidenhead locator, or coordinates such as "
        "51.48,-0.1 (north and east are positive) or '33 52 S, 151 13 E' (default: "
        f"{default})",
    )
    parser.add_argument(
        "--height",
        type=height,
        metavar="M",
        help=f"your height above sea level, in metres or like 4000ft (default: {default_height})",
    )


def site(args: Namespace) -> Site:
    """The site of --at, or else the remembered one, with any --height and --tz put over it.

    Only a remembered site brings a zone: coordinates mean the same on every computer.
    """
    found = _default_site() if args.at is None else _typed_site(args.at)
    if getattr(args, "height", None) is not None:
        found.height_m = args.height
    if getattr(args, "tz", None) is not None:
        found.tz, found.zone = zone(args)
        found.city_tz = None
    return found


def place(args: Namespace) -> tuple[float, float]:
    found = site(args)
    return found.lat, found.lon


def zone(args: Namespace) -> tuple[str, Zone]:
    """The name and the zone of --tz or else UTC, for a command that has no place."""
    name = "UTC" if args.tz is None else zone_name(args.tz)
    return name, parse_zone(name)


def join_place_words(argv: Sequence[str]) -> list[str]:
    """The command line, with the words of an unquoted `--at 51.5, -0.12` made one again."""
    argv = list(argv)
    if "--at" in argv:
        start = end = argv.index("--at") + 1
        while end < len(argv) and not argv[end].startswith("--"):
            end += 1
        if end > start + 1:
            end = start + _words_in_place(argv[start:end])
            argv[start:end] = [" ".join(argv[start:end])]
    return argv


def _words_in_place(words: list[str]) -> int:
    """How many of the words after --at belong to the place."""
    runs = {count: " ".join(words[:count]) for count in range(1, len(words) + 1)}
    counts = [count for count, text in runs.items() if are_coordinates(text)]
    if counts:
        # A number after a whole place is something else, unless a compass point closes it.
        closed = [
            n for n in counts if words[n - 1].lower().lstrip("0123456789.°'\"′″") in _COMPASS_WORDS
        ]
        return max(closed, default=counts[0])
    if _is_name(words[0]) and not remembered.load().find(words[0]):
        from skypoint_tools.arguments import cities  # Only a city's name loads GeoNames.

        counts = [count for count, text in runs.items() if _is_name(text) and cities.matches(text)]
    # A comma promises more, even where the whole is no place and will be refused.
    count = max(counts, default=1)
    while count < len(words) and (words[count - 1].endswith((",", ";")) or words[count][:1] == ","):
        count += 1
    return count


def are_coordinates(text: str) -> bool:
    try:
        parse_place(text)
    except ValueError:
        return False
    return True


def _is_name(text: str) -> bool:
    return any(map(str.isalpha, text)) and not any(map(str.isdigit, text))


def _default_site() -> Site:
    sites = remembered.load()
    if sites.default is None:
        if sites.entries:
            first = next(iter(sites.entries))
            raise UserError(f"give --at {first}, or choose a site: skypoint site use {first}")
        raise UserError(
            "give a place, as --at 51.48,0 or --at London, "
            "or remember one: skypoint site add home --at London"
        )
    return remembered_site(sites, sites.default)


def remembered_site(sites: remembered.Sites, name: str) -> Site:
    entry = sites.entries[name]
    try:
        return Site(entry["lat"], entry["lon"], entry["height_m"], entry["tz"], name)
    except UserError:
        raise remembered.damaged(f"{name!r} has the unknown zone {entry['tz']!r}") from None


def _typed_site(text: str) -> Site:
    try:
        return Site(*parse_place(text))
    except ValueError as error:
        refusal = UserError(f"--at: {error}")
    if text.strip()[:1].isalpha():
        sites = remembered.load()
        if name := sites.find(text):
            return remembered_site(sites, name)
    if not _is_name(text):
        raise refusal
    from skypoint_tools.arguments import cities  # Only a city's name loads GeoNames.

    if not (matches := cities.matches(text)):
        raise cities.unknown(text)
    city = matches[0]
    found = Site(city["latitude"], city["longitude"], name=cities.label(city, text))
    found.city_tz, found.other_meanings = city["timezone"], cities.remarks(text)
    return found
