"""A hen-house door: open while the Sun is up, but never before 07:00, summer time or not."""

import time

from skypoint import Instant, Observer, Zone, find, next_event

here, zone, sun = Observer(51.48, -0.1), Zone("GMT0BST,M3.5.0/1,M10.5.0"), find("sun")
now = Instant.from_gmtime(time.gmtime())
sunrise, sunset = next_event(here, sun, "rise", now), next_event(here, sun, "set", now)
assert sunrise and sunset  # Everywhere on Earth has both within a year.
is_open = sunset < sunrise and zone.clock(now) >= "07:00"
print("open" if is_open else "shut", "at", zone.clock(now), zone.name(now))
print("next sunrise", zone.clock(sunrise), "and sunset", zone.clock(sunset))
