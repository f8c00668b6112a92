"""A space-station alert: where the ISS is, and when to go outside. It needs stations.txt."""

import time

from skypoint import Instant, Observer, Satellite, Zone, passes

here, zone = Observer(51.48, -0.1), Zone("GMT0BST,M3.5.0/1,M10.5.0")
with open("stations.txt") as elements:
    iss = Satellite.find(elements, "ISS")
now = Instant.from_gmtime(time.gmtime())
seen = here.look(iss, now)
print("alt %.0f az %.0f" % (seen.alt, seen.az), "(stale elements)" if iss.is_stale(now) else "")
for each in passes(here, iss, now, now + 86400):
    if each.visible_from:
        print("look at", zone.clock(each.visible_from), "- it peaks at %.0f" % each.peak_alt)
