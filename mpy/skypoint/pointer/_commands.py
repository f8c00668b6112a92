"""The typed commands, and how things stand in words. It is loaded for each line that is typed."""

from skypoint._shared.checks import is_satellite
from skypoint.geometry.parsing import parse_angle, parse_place
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint.pointer._limits import zoned_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable as Callable
    from skypoint.mount._clients import Sender
    from skypoint.pointer.pointer import Pointer

_MOVES = "goto", "sync", "nudge", "backlash", "park", "home"
_MEASURING = ["measuring the backlash; type stop to give up"]
_NO_REPORT = ["ok, but the heap is too full to say more"]
_HELP = [
    "commands: goto NAME, stop, park, nudge TILT TURN, sync [NAME], unalign [NUMBER],",
    "backlash tilt|turn, home, homed, time 2026-12-18T21:30Z, place LAT,LON, status, help, quit",
]


def run(pointer: "Pointer", sender: "Sender", command: str, argument: str) -> list[str]:
    """The lines of its answer, or a `ValueError`."""
    activity = pointer._control.activity  # pyright: ignore[reportPrivateUsage]
    if command in _MOVES or command in activity.answers:
        sender.check_move()
    if command in activity.answers:
        activity.answer(command)
        return []
    if command == "goto":  # It goes deepest into the stack, so it has no function of its own.
        pointer.goto(pointer.find(argument))
        return ["ok"]
    if command in _WITH_ARGUMENT:
        return _WITH_ARGUMENT[command](pointer, argument) or ["ok"]
    plain = {"park": pointer.park, "home": pointer.find_home, "homed": pointer.confirm_home}
    if command in plain:
        return plain[command]() or ["ok"]
    return ["type %s or stop" % ", ".join(activity.answers)] if activity.answers else _HELP


def _sync(pointer: "Pointer", name: str) -> list[str]:
    body = pointer.find(name) if name else pointer.target
    if body is None:
        raise ValueError("name the star, as in: sync vega")
    pointer.sync(body)
    try:
        return _alignment(pointer)
    except MemoryError:  # It has been done, so it must not seem refused.
        return _NO_REPORT


def _unalign(pointer: "Pointer", number: str) -> None:
    if number and not number.isdigit():
        raise ValueError("give a star's number from status, or none to forget them all")
    pointer.unalign(int(number) if number else None)


def _nudge(pointer: "Pointer", angles: str) -> None:
    if len(angles.split()) != 2:
        raise ValueError("give two angles, as in: nudge 0.5 -1")
    pointer.nudge(*[parse_angle(word) for word in angles.split()])


def _backlash(pointer: "Pointer", axis: str) -> list[str]:
    # Imported here, to take heap only while it measures.
    from skypoint.pointer._backlash import MeasuringBacklash

    control = pointer._control  # pyright: ignore[reportPrivateUsage]
    control.begin(MeasuringBacklash(control.look(), pointer, axis.lower()))
    return _MEASURING


def _time(pointer: "Pointer", text: str) -> list[str]:
    t = zoned_time(text)
    pointer.set_time(t)
    return _after_setting(pointer, "" if pointer.time() == t else "time")


def _place(pointer: "Pointer", text: str) -> list[str]:
    place = parse_place(text)
    pointer.set_place(*place)
    return _after_setting(pointer, "" if pointer.place() == place else "place")


def _after_setting(pointer: "Pointer", ignored: str) -> list[str]:
    try:
        kept = ["kept the %s that the GPS gives" % ignored] if ignored else []
        return kept + _whereabouts(pointer)
    except MemoryError:
        return _NO_REPORT


def _status(pointer: "Pointer", _argument: str) -> list[str]:
    return _whereabouts(pointer) + _alignment(pointer)


def state(pointer: "Pointer") -> str:
    """What it is doing."""
    if not pointer.is_ready():
        return "not pointing: the %s is not set" % ("place" if pointer.time() else "clock")
    if pointer.is_lost() and not pointer.is_slewing():
        return "not pointing: it does not know where its axes are"
    name = (pointer.target and pointer.target.name) or "a target"
    if pointer.is_waiting() and not pointer.is_slewing():
        return "waiting for %s" % name
    if pointer.is_following():
        return ("slewing to %s" if pointer.is_slewing() else "following %s") % name
    return "moving" if pointer.is_slewing() else "at rest"


def _whereabouts(pointer: "Pointer") -> list[str]:
    """The state, any warning, the time and the place, and where it points."""
    place, warning = pointer.place(), pointer.warning()
    lines = [state(pointer)] + (["warning: " + warning] if warning else [])
    lines += [
        "time %s" % (pointer.time() or "not set"),
        "place %s" % ("%.4f, %.4f" % place if place else "not set"),
        "tilt %.2f, turn %.2f" % pointer.axes(),
    ]
    if pointer.is_ready():
        ra, dec = pointer.position()
        lines.append("ra %s, dec %s" % (format_hms(ra), format_dms(dec, 0, True)))
    return lines


def _alignment(pointer: "Pointer") -> list[str]:
    """The stars, the model that they give, and the star to add next."""
    if not pointer.is_ready():
        return []
    model = pointer.alignment()
    misses = [60 * miss for miss in model.residuals]
    lines = ["alignment stars: %d" % len(misses)]
    if len(misses) > 1:
        lines[0] += ", worst miss %.1f', residual %.1f'" % (max(misses), 60 * model.residual)
        for index, name in enumerate(pointer.settings["star_names"]):
            lines.append("  %d %s %.1f'" % (index + 1, name or "unnamed", misses[index]))
        terms = [_term(name, getattr(model, name)) for name in model.solved()]
        lines.append("model: " + ", ".join(["attitude"] + terms))
    # The search takes a while, and a slew's next leg or a satellite would not wait for it.
    is_chasing = pointer.is_following() and pointer.target and is_satellite(pointer.target)
    star = None if pointer.is_slewing() or is_chasing else pointer.next_star()
    return lines + (["next star: " + star.name] if star else [])


def _term(name: str, value: float) -> str:
    return name.replace("_", " ") + (" %.4f" if name.endswith("scale") else " %.2f") % value


_WITH_ARGUMENT = {
    "sync": _sync,
    "unalign": _unalign,
    "nudge": _nudge,
    "backlash": _backlash,
    "time": _time,
    "place": _place,
    "status": _status,
}  # type: dict[str, Callable[[Pointer, str], list[str] | None]]
