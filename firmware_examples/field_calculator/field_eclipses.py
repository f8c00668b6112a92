"""The eclipses that follow the date, one at a time."""

from field_menu import pick
from field_questions import Back, ask_choice
from field_screen import pause, say, show, show_decimal
from field_setup import latitude, longitude, midnight, zone

from skypoint.bodies.moon import Moon
from skypoint.clock.instant import Instant
from skypoint.phenomena.lunar_eclipses import lunar_eclipses
from skypoint.phenomena.solar_eclipses import solar_eclipses
from skypoint.sky.observer import Observer


def solar() -> None:
    """The next eclipse of the Sun that is seen from here."""
    here = Observer(latitude(), longitude())
    for eclipse in solar_eclipses(here, *_from_the_date()):
        kind = _show_heading(eclipse.kind, eclipse.peak)
        show_decimal("Magnitude", eclipse.magnitude)
        show("Hidden %", "%d" % (100 * eclipse.obscuration))  # Cut, so that 100 means total.
        say("Times are no guide to eye safety")
        pause()
        times = eclipse.start, eclipse.central_start, eclipse.peak, eclipse.central_end, eclipse.end
        for row in zip(("Partial", kind, "Peak", "Partial", "End"), times, eclipse.altitudes):
            _show_contact(*row)
        _ask_to_go_on()
    say("No more by 2100")


def lunar() -> None:
    """The next eclipse of the Moon, which is seen from here while its altitude is above 0."""
    here = Observer(latitude(), longitude(), pressure_hpa=0)

    def show_phase(label: str, t: Instant | None) -> None:
        _show_contact(label, t, t and here.look(Moon(), t).alt)

    for eclipse in lunar_eclipses(*_from_the_date()):
        _show_heading(eclipse.kind, eclipse.peak)
        show_decimal("Umbral mag", eclipse.umbral_magnitude)
        show_phase("Penumb.", eclipse.start)
        show_phase("Partial", eclipse.partial_start)
        show_phase("Total", eclipse.total_start)
        pause()
        show_phase("Peak", eclipse.peak)
        show_phase("Partial", eclipse.total_end)
        show_phase("Penumb.", eclipse.partial_end)
        show_phase("End", eclipse.end)
        _ask_to_go_on()
    say("No more by 2100")


def _from_the_date() -> tuple[Instant, Instant]:
    end = Instant(2101, 1, 1)
    return min(max(midnight(), Instant(1900, 1, 1)), end - 1), end


def _show_heading(kind: str, peak: Instant) -> str:
    title = kind[0].upper() + kind[1:]
    show(title, "%d-%02d-%02d" % peak.to_gmtime(zone())[:3])
    return title


def _show_contact(label: str, t: Instant | None, alt: float | None) -> None:
    """The clock time at which a phase begins, if it does, and the body's altitude then."""
    if t and alt is not None:
        show(label, "%02d:%02d:%02d%4dd" % ((t + 0.5).to_gmtime(zone())[3:6] + (round(alt),)))


def _ask_to_go_on() -> None:
    if not ask_choice("1 Next, 0 Menu", 0, 1):
        raise Back


ECLIPSES = "Eclipse", lambda: pick(("Of the Sun", solar), ("Of the Moon", lunar))
