"""A pass as a row of the table, and as fields for JSON and CSV."""

from collections.abc import Sequence

from skypoint import Instant
from skypoint.clock.zone import Zone
from skypoint.satellites.passes import Pass
from skypoint_tools import output
from skypoint_tools.arguments.clocks import DAY_S

FIELDS = (
    *("rise", "rise_az", "peak", "peak_alt", "peak_az", "set", "set_az"),
    *("visible", "visible_from", "visible_until", "enters_shadow", "leaves_shadow"),
    *("up_at_start", "up_at_end"),
)
# Each azimuth stands under its time, so that a pass fits in 80 columns.
_HEADS = (">#", "Date", "Rise", "Peak", ">Alt", "Set", "Visible")


def fields(found: Pass, zone: Zone) -> dict[str, object]:
    def plain(name: str) -> object:
        value = getattr(found, name)
        if isinstance(value, Instant):
            return output.local_iso(value, zone)
        if name.endswith("_az"):
            return round(value, 2) % 360
        return round(value, 2) if isinstance(value, float) else value

    return {name: plain(name) for name in FIELDS}


def print_table(found: Sequence[Pass], zone: Zone) -> None:
    output.print_table(_HEADS, [_row(n, each, zone) for n, each in enumerate(found, 1)])
    if found[0].up_at_start or found[-1].up_at_end:
        print("\nA time in brackets is where the search starts or ends, with the satellite up.")


def _row(number: int, found: Pass, zone: Zone) -> list[str]:
    date = output.clock_date(found.rise, zone, seconds=True)

    def clock(t: Instant, is_cut: bool = False) -> str:
        day = output.clock_date(t, zone, seconds=True)
        days_on = round((Instant.from_iso(day) - Instant.from_iso(date)) / DAY_S)
        text = output.clock(t, zone, seconds=True) + (f"+{days_on}d" if days_on else "")
        return f"({text})" if is_cut else text

    seen = (found.visible_from, found.visible_until)
    edges = ((found.enters_shadow, "enters"), (found.leaves_shadow, "leaves"))
    shadow = sorted((t, verb) for t, verb in edges if t)
    visible = " to ".join(clock(t) for t in seen if t) or "no"
    return [
        str(number),
        date,
        f"{clock(found.rise, found.up_at_start)}\n{_bearing(found.rise_az)}",
        f"{clock(found.peak)}\n{_bearing(found.peak_az)}",
        f"{found.peak_alt:.0f}°",
        f"{clock(found.set, found.up_at_end)}\n{_bearing(found.set_az)}",
        "\n".join([visible, *(f"{verb} shadow {clock(t)}" for t, verb in shadow)]),
    ]


def _bearing(az: float) -> str:
    return f"{round(az) % 360}° {output.compass(az)}"
