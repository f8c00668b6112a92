"""A polar-alignment helper: where to put the pole star on a polar scope's clock face."""

import time

from skypoint import Instant, Observer, find

here = Observer(51.48, -0.1)
star = find("Polaris" if here.lat > 0 else "Polaris Australis")
now = Instant.from_gmtime(time.gmtime())
hour_angle = here.hour_angle(star, now)
# The sky turns anticlockwise about the north pole, and a polar scope shows it upside down.
clockwise = 180 - hour_angle if here.lat > 0 else 180 + hour_angle
hours, minutes = divmod(round(2 * clockwise) % 720, 60)
from_pole_arcmin = 60 * (90 - abs(here.look(star, now).dec))
print("%s at %d:%02d, %.1f arcmin out" % (star.name, hours or 12, minutes, from_pole_arcmin))
