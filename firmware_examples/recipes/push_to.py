"""A push-to for a Dobsonian: how far to push the tube to reach a target."""

import time

from skypoint import Instant, Observer, find

here, target = Observer(51.48, -0.1), find("M31")
tube_alt, tube_az = 45, 350  # Read these from your encoders or setting circles.
seen = here.look(target, Instant.from_gmtime(time.gmtime()))
up, right = seen.alt - tube_alt, (seen.az - tube_az + 180) % 360 - 180
if seen.alt < 0:
    print(target.name, "is below the horizon")
else:
    print("up" if up > 0 else "down", "%.1f" % abs(up))
    print("right" if right > 0 else "left", "%.1f" % abs(right))
