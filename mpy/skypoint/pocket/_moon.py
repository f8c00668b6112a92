"""The screen of the Moon's phase."""

from math import cos, radians, sin, sqrt

from skypoint.almanac.phases import moon_age_days, moon_phase_name, moon_quarters
from skypoint.bodies.appearance import appearance
from skypoint.bodies.moon import Moon
from skypoint.pocket._drawing import Display, circle, write_bar, write_lines
from skypoint.pocket._screen import Screen
from skypoint.pocket._state import State
from skypoint.pocket._text import capitalised, day_and_month, nearest_minute
from skypoint.sky.orientation import moon_tilt

_ROUGH_ARCSEC = 60


class MoonScreen(Screen):
    """The Moon as it looks from here, with the zenith at the top."""

    refresh_s = 600

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._phase = ""
        self._lit_fraction = self._tilt = 0.0
        self._lines = []  # type: list[str]

    def draw(self, display: Display) -> None:
        write_bar(display, 0, self._phase)
        _draw_disc(display, 25, 37, 25, self._lit_fraction, -self._tilt)
        write_lines(display, 7, 1, self._lines)

    def _subject(self) -> object:
        state = self.state
        return state.tick(self.refresh_s), state.rough_place(), state.zone.date(state.now())

    def _work_out(self) -> None:
        (observer, now), zone = self.state.whereabouts.known(), self.state.zone
        self._lit_fraction = appearance(Moon(), now, _ROUGH_ARCSEC).lit_fraction
        self._tilt = moon_tilt(observer, now)
        self._phase = capitalised(moon_phase_name(now, zone))
        quarter, when = next(moon_quarters(now, now + 10 * 86400))
        self._lines = [
            "%d%% lit" % round(100 * self._lit_fraction),
            "Age %.1fd" % moon_age_days(now),
            "",
            capitalised(quarter).replace("quarter", "qtr"),
            day_and_month(when.to_gmtime(zone)),
            nearest_minute(when, zone),
        ]


def _draw_disc(
    display: Display, x: int, y: int, radius: int, lit_fraction: float, limb_angle: float
) -> None:
    """The Moon, with its bright limb at an angle in degrees clockwise from the top."""
    # In 256ths of a pixel, so that the inner loop needs no floats.
    right, up = round(256 * sin(radians(limb_angle))), round(256 * cos(radians(limb_angle)))
    half_chords = [sqrt(radius * radius - step * step) for step in range(radius + 1)]
    terminator = [round(256 * (1 - 2 * lit_fraction) * half) for half in half_chords]
    for down in range(-radius, radius + 1):
        half = int(half_chords[abs(down)])
        for across in range(-half, half + 1):
            sideways = (abs(across * up + down * right) + 128) >> 8
            if across * right - down * up >= terminator[sideways]:
                display.pixel(x + across, y + down, 1)
    circle(display, x, y, radius)
