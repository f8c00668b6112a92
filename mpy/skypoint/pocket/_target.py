"""The push-to screens: where to turn a telescope for one target, and choosing that target."""

from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint.pocket._drawing import (
    COLUMNS,
    MENU_ROWS,
    Display,
    circle,
    wrapped,
    write_bar,
    write_large,
    write_lines,
    write_message,
    write_page,
)
from skypoint.pocket._screen import Screen
from skypoint.pocket._state import State
from skypoint.pocket._text import compass_point, needs_part, short_name
from skypoint.sky.lookup import SOLAR_SYSTEM, find
from skypoint.sky.observer import Observer, Sighting

_ROUGH_ARCSEC = 10


class _AboutTarget(Screen):
    """It holds the target, and what changes slowly. Each `_why_no` is empty while all is well."""

    refresh_s = 1

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._target = Body()
        self._abbreviation = self._constellation = ""
        self._variation = 0.0
        self._why_no_target = self._why_no_constellation = self._why_no_compass = ""

    def _subject(self) -> object:
        return self.state.settings["target"], self.state.rough_place(), self.state.tick(600)

    def _work_out(self) -> None:
        name, (observer, now) = self.state.settings["target"], self.state.whereabouts.known()
        self._why_no_target = self._why_no_constellation = self._why_no_compass = ""
        self._target = Body()
        try:
            self._variation = _variation_at(observer, now)
        except ValueError as error:
            self._why_no_compass = str(error)
        has_heap_to_spare = self.state.make_room()
        try:
            self._target = find(name) if has_heap_to_spare else _find_without_the_atlas(name)
        except ValueError:
            where = "the catalogue" if has_heap_to_spare else "the catalogue that fits in memory"
            self._why_no_target = "%s is not in %s. Choose another at Target." % (name, where)
            return
        try:
            names = _constellation_of(self._look(), now, _ROUGH_ARCSEC)
            self._abbreviation, self._constellation = names
        except ValueError as error:
            self._why_no_constellation = str(error)

    def _look(self) -> Sighting:
        observer, now = self.state.whereabouts.known()
        return observer.look(self._target, now, _ROUGH_ARCSEC)


class TargetScreen(_AboutTarget):
    """The target's altitude and azimuth. While open, a menu of groups and then of their names."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._group = ""
        self._choices = []  # type: list[str]
        self._cursor = 0

    def open(self) -> None:
        # Imported here, as the menu takes heap for the stars' table.
        from skypoint.pocket._target_menu import groups

        self.is_open, self._group, self._choices, self._cursor = True, "", groups(), 0

    def move(self, steps: int) -> None:
        self._cursor = (self._cursor + steps) % len(self._choices)

    def confirm(self) -> str:
        # Imported here, as the menu takes heap for the stars' table.
        from skypoint.pocket._target_menu import names_in

        choice = self._choices[self._cursor]
        if self._group:
            self.is_open, self._choices = False, []
            self.state.changes.set({"target": choice})
            return "Target"  # Afresh, without the menu's catalogue or the last target's tables.
        self._group, self._choices, self._cursor = choice, names_in(choice), 0
        return ""

    def draw(self, display: Display) -> None:
        if self.is_open:
            first = self._cursor - self._cursor % MENU_ROWS
            page = self._choices[first : first + MENU_ROWS]
            write_page(display, self._group or "Choose a target", page, self._cursor - first)
        elif self._why_no_target:
            write_message(display, "Target", self._why_no_target)
        else:
            self._draw_read_out(display, self._look())

    def _draw_read_out(self, display: Display, seen: Sighting) -> None:
        name = short_name(self._target.name, COLUMNS)
        has_room = len(name) + len(self._abbreviation) < COLUMNS
        write_bar(display, 0, "%-13s%s" % (name, self._abbreviation) if has_room else name)
        for y, label, tenths in (
            (11, "Alt", round(seen.alt * 10)),
            (28, "Az", round(seen.az * 10) % 3600),
        ):
            display.text(label, 0, y + 4, 1)
            write_large(display, 32, y, "%5.1f" % (tenths / 10))
            circle(display, 117, y + 2, 2)
        # Half a minute is added, as the seconds are cut off.
        ra = format_hms(seen.ra + 0.125, 0, "hm")[:6]
        dec = format_dms(seen.dec + (1 if seen.dec > 0 else -1) / 120, 0, True, "d'")[:7]
        write_lines(display, 0, 5, ["%s%10s" % (ra, dec), self._advice(seen)])

    def _advice(self, seen: Sighting) -> str:
        if self._target.name == "Sun":
            return "Never look at it"
        if seen.alt < 0:
            return "Below horizon"
        way = "%s, %s" % (compass_point(seen.az), "rising" if seen.az < 180 else "setting")
        if self._why_no_compass:
            return way
        return "%-12s%03dM" % (way, round(seen.az - self._variation) % 360)


class DetailsScreen(_AboutTarget):
    """The target's constellation and magnetic bearing in words, or why either is missing."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._first_line = 0

    def open(self) -> None:
        self.prepare()
        self.is_open = len(self._lines()) > MENU_ROWS

    def move(self, steps: int) -> None:
        self._first_line = max(0, min(self._first_line + steps, len(self._lines()) - MENU_ROWS))

    def draw(self, display: Display) -> None:
        lines = self._lines()
        if self.is_open:
            lines = lines[self._first_line :]
        elif len(lines) > MENU_ROWS:
            lines[MENU_ROWS - 1] = "OK, then > more"
        title = "Details" if self._why_no_target else short_name(self._target.name, COLUMNS)
        write_page(display, title, lines)

    def _lines(self) -> list[str]:
        if self._why_no_target:
            return wrapped(self._why_no_target, COLUMNS)
        if self._why_no_constellation:
            lines = wrapped("Constellation: " + self._why_no_constellation, COLUMNS)
        else:
            lines = wrapped("In " + self._constellation, COLUMNS)
        if self._why_no_compass:
            return lines + wrapped("Compass: " + self._why_no_compass, COLUMNS)
        az, variation = self._look().az, self._variation
        return lines + [
            "",
            "True az%9.1f" % (round(az * 10) % 3600 / 10),
            "Variation%6.1f%s" % (abs(variation), "W" if variation < 0 else "E"),
            "Compass%9.1f" % (round((az - variation) * 10) % 3600 / 10),
        ]


def _find_without_the_atlas(name: str) -> Body:
    """As `find`, but it never loads the second catalogue."""
    if not any(body.lower() in name.lower().split() for body in SOLAR_SYSTEM):
        # Imported here, to save the heap of the stars' table when the target is a planet.
        from skypoint.bodies.catalogue import find_in_catalogue

        if find_in_catalogue(name) is None:
            raise ValueError(name)
    return find(name)


def _constellation_of(seen: Sighting, t: Instant, tolerance_arcsec: float) -> tuple[str, str]:
    """Its abbreviation and full name, or a `ValueError` that says why they are not known."""
    try:
        # Imported here, as it is an optional part.
        from skypoint.atlas.constellations import constellation_name, constellation_of_date
    except ImportError:
        raise ValueError(needs_part("atlas"))
    abbreviation = constellation_of_date(seen.ra, seen.dec, t, tolerance_arcsec)
    return abbreviation, constellation_name(abbreviation)


def _variation_at(observer: Observer, t: Instant) -> float:
    """Degrees of magnetic north east of true, or a `ValueError` that says why it is not known."""
    try:
        # Imported here, as it is an optional part.
        from skypoint.navigation.magnetic import magnetic_declination
    except ImportError:
        raise ValueError(needs_part("navigation"))
    try:
        return magnetic_declination(observer, t)
    except ValueError:
        raise ValueError("The magnetic model does not cover %d." % t.to_gmtime()[0])
