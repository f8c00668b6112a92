"""A two-axis solar tracker: where to turn the panel, and how far off a fixed one would be."""

import time

from skypoint import Instant, Observer, find, panel_incidence

here = Observer(51.48, -0.1)
now = Instant.from_gmtime(time.gmtime())
sun = here.look(find("sun"), now)
if sun.alt > 0:
    print("tilt %.1f towards azimuth %.1f" % (90 - sun.alt, sun.az))
    print("a fixed panel is %.1f off" % panel_incidence(here, now, tilt=35, az=180))
else:
    print("night: lie flat")
