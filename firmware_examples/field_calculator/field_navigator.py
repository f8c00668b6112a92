"""The navigator: enter, review and correct sextant sights, then fix the position."""

from field_log import ask_sight, instant_at, log, name_of, set_up_sextant, watch_time, worked
from field_minutes import show_line, show_minutes, tenths
from field_questions import answers, ask, ask_choice, ask_number
from field_screen import pause, show
from field_setup import LATITUDE, LONGITUDE, read_time

from skypoint.navigation.fix import position_fix

TYPE_CHECKING = False
if TYPE_CHECKING:
    from field_menu import Entry

_ROWS_A_PAGE = 5
_FIX_TIME = "Fix at h,m,s"


def add(most_sights: int) -> None:
    """Add a sight to the log."""
    if len(log) == most_sights:
        raise ValueError("The log is full: delete a sight")
    log.append(ask_sight())
    _confirm(len(log) - 1)


def review() -> None:
    """Work a sight as on a form, down to its line of position from an assumed place."""
    sight = worked(log[_ask_which()])
    show_minutes("Hs", sight.sextant_alt)
    show_minutes("Ha", sight.apparent_alt)
    show_minutes("Refraction", sight.refraction)
    show_minutes("Semi-diam", sight.semi_diameter)
    show_minutes("Parallax", sight.parallax)
    show_minutes("Ho", sight.observed_alt)
    pause()
    line = sight.reduce(ask("DR lat d,m (N+)", LATITUDE[1]), ask("DR lon d,m (E+)", LONGITUDE[1]))
    show_minutes("GHA", sight.almanac.gha)
    show_minutes("Dec", sight.almanac.dec, "NS")
    show_minutes("LHA", line.lha)
    show_line(line.computed_alt, line.azimuth, line.intercept_nm)


def correct() -> None:
    """Ask for a sight again. It stays as it was until the last question is answered."""
    index = _ask_which()
    log[index] = ask_sight(log[index])
    _confirm(index)


def delete() -> None:
    """Take a sight out of the log."""
    show("Deleted", name_of(log.pop(_ask_which()))[:13])


def fix() -> None:
    """The position that the sights fit best, and how far each line passes from it."""
    if len(log) < 2:
        raise ValueError("A fix needs 2 sights")
    speed = ask_number("Speed kn", 0, 1000, "0")
    course = ask_number("Course true", 0, 360) if speed else 0
    last = max(log, key=lambda entry: instant_at(entry, watch_time(entry)))
    t = latest = instant_at(last, watch_time(last))
    if speed:
        answers[_FIX_TIME] = "%d,%d,%d" % tuple(watch_time(last))
        t = instant_at(last, ask(_FIX_TIME, read_time))
        t = t - 86400 * round((t - latest) / 86400)  # It may be across midnight.
    try:
        sights = [worked(entry) for entry in log]
        found = position_fix(sights, None, None, t, course, speed)
    except MemoryError:  # Wild sights take the most, and ending the program would lose the log.
        raise ValueError("No memory: delete a sight")
    for label, each in ("Lat", found), ("Or lat", found.alternative):
        if each:
            show_minutes(label, each.lat, "NS")
            show_minutes("Lon", each.lon, "EW")
            show("95% within nm", tenths(each.ellipse[0]))
    pause()
    print("Miles off each line")
    for index, sight in enumerate(sights):
        mark = "OUT " if sight in found.rejected else ""
        _show_row(index, mark + tenths(found.residuals_nm[index]))


def _confirm(index: int) -> None:
    show_minutes("Sight %d Ho" % (index + 1), worked(log[index]).observed_alt)


def _ask_which() -> int:
    """List the log, and give the index of the sight that is chosen."""
    if not log:
        raise ValueError("Add a sight first")
    for index, entry in enumerate(log):
        _show_row(index, "%02d:%02d:%02d" % tuple(watch_time(entry)))
    answers["Sight"] = ""
    return ask_choice("Sight", 1, len(log)) - 1


def _show_row(index: int, value: str) -> None:
    if index and index % _ROWS_A_PAGE == 0:
        pause()
    show(("%d %s" % (index + 1, name_of(log[index])))[: 20 - len(value)], value)


def sight_tools(most_sights: int = 20) -> "tuple[Entry, ...]":
    """The navigator's menu, for a heap that can fix from so many sights."""
    return (
        ("Add", lambda: add(most_sights)),
        ("Review", review),
        ("Correct", correct),
        ("Delete", delete),
        ("Fix", fix),
        ("Sextant", set_up_sextant),
    )
