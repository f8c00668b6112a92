"""Figures that several folders must agree on. Angles are in degrees."""

SPIN_RAD_S = 7.2921159e-5  # The rate of sidereal time.

# By the almanacs' convention, refraction lifts a point from this altitude to the horizon.
STANDARD_ALTITUDE = -34 / 60
# That of the Sun's centre as its upper limb rises, without refraction.
SUNRISE_ALTITUDE = STANDARD_ALTITUDE - 16 / 60

LEAST_SPREAD = 10  # Between some two stars of an alignment, and from opposite each other.
