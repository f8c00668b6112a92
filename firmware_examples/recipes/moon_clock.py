"""A Moon clock: today's phase, how to draw it, and when it is next full."""

import time

import skypoint as sp

here, zone = sp.Observer(51.48, -0.1), sp.Zone("GMT0BST,M3.5.0/1,M10.5.0")
now = sp.Instant.from_gmtime(time.gmtime())
lit = sp.appearance(sp.find("moon"), now).lit_fraction
print("%s, %.0f%% lit" % (sp.moon_phase_name(now, zone), 100 * lit))
print("lit edge %.0f degrees anticlockwise from the top" % sp.moon_tilt(here, now))
full = sp.next_moon_phase("full moon", now)
print("full on %d-%02d-%02d" % zone.date(full), "at", zone.clock(full))
