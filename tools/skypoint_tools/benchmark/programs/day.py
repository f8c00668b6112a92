"""What a battery gadget does when it wakes: a day's rising, transit and setting."""

from skypoint import Instant, Observer, events, find

here, start = Observer(47.6, -122.3), Instant(2026, 12, 18, utc_offset=-8)
sun = list(events(here, find("sun"), start, start + 86400))
moon = list(events(here, find("moon"), start, start + 86400))
