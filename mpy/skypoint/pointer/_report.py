"""How things stand with the pointer, in words."""

from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint.pointer.pointer import Pointer


def state(pointer: Pointer) -> str:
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


def whereabouts(pointer: Pointer) -> list[str]:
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


def alignment(pointer: Pointer) -> list[str]:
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
    # The search takes a while, and a slew's next leg would wait for it.
    star = None if pointer.is_slewing() else pointer.next_star()
    return lines + (["next star: " + star.name] if star else [])


def _term(name: str, value: float) -> str:
    return name.replace("_", " ") + (" %.4f" if name.endswith("scale") else " %.2f") % value
