"""What an `Lx200Server` needs of the thing that it drives."""

from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant


class Telescope:
    """Subclass it to put a mount of your own behind an `Lx200Server`. Angles are in degrees.

    A method refuses by raising `ValueError`, with a short reason for the client to show.
    `park`, `set_following`, `is_following`, `guide` and `say` are optional.
    """

    def time(self) -> Instant | None:
        """Now, or None while the clock is not set."""
        raise NotImplementedError

    def set_time(self, t: Instant) -> None:
        """Set the clock."""
        raise NotImplementedError

    def place(self) -> tuple[float, float] | None:
        """(lat, lon), east positive, or None while it is not known."""
        raise NotImplementedError

    def set_place(self, lat: float, lon: float) -> None:
        """Set the place."""
        raise NotImplementedError

    def position(self) -> tuple[float, float]:
        """The (ra, dec) that it points at: topocentric, apparent, of date, without refraction."""
        raise NotImplementedError

    def goto(self, body: Body) -> None:
        """Start a slew to a body, and follow it from then on."""
        raise NotImplementedError

    def sync(self, body: Body) -> None:
        """Take it that the body is centred now."""
        raise NotImplementedError

    def is_slewing(self) -> bool:
        """Whether it is on its way somewhere, rather than following or at rest."""
        raise NotImplementedError

    def abort(self) -> None:
        """End any slew or jog. A telescope that is on target goes on following it."""
        raise NotImplementedError

    def jog(self, axis: int, rate: float) -> None:
        """Run the tilt axis (0) or the turn axis (1) at −1 to 1 times full speed; 0 ends that."""
        raise NotImplementedError

    def park(self) -> None:
        """Go home and stay there. `is_slewing` must be true until it arrives."""
        raise NotImplementedError

    def set_following(self, following: bool) -> None:
        """Follow the spot of sky that it points at, or else brake and stay."""
        raise NotImplementedError

    def is_following(self) -> bool:
        """Whether it is following something, or on its way to."""
        raise NotImplementedError

    def guide(self, axis: int, rate: float, duration_ms: int | None) -> None:
        """Drift what it follows north (axis 0) or east (1), at −1 to 1 times the sidereal rate.

        The drift lasts for the duration or, if that is None, until the next call for the axis
        or an `abort`. It is not a slew, and what it has added up to stays.
        """
        raise NotImplementedError

    def say(self, notice: str) -> None:
        """Tell the user what LX200 has no reply for, such as that a client has moved the clock."""
        raise NotImplementedError
