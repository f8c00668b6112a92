"""Events as an iCalendar file, for a phone's or a computer's calendar."""

import uuid
from collections.abc import Iterable
from datetime import UTC, datetime

import icalendar

from skypoint import Instant
from skypoint_tools.arguments import Site
from skypoint_tools.commands.events.listing import Event


def calendar_file(site: Site, events: Iterable[Event]) -> bytes:
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//skypoint//events//EN")
    calendar.add("version", "2.0")
    for event in events:
        entry = icalendar.Event()
        # The same event keeps its identity, so that importing a later list makes no duplicates.
        identity = f"skypoint {site.lat:.2f} {site.lon:.2f} {event.title} {event.t.iso()[:10]}"
        entry.add("uid", str(uuid.uuid5(uuid.NAMESPACE_OID, identity)))
        entry.add("dtstamp", datetime.now(UTC))
        entry.add("summary", event.title)
        entry.add("dtstart", _moment(event.span[0] if event.span else event.t))
        if event.span:
            entry.add("dtend", _moment(event.span[1]))
        if event.details:
            minutes = (event.uncertainty_s or 0) // 60
            margin = f"; the time may be {minutes} minutes out" if minutes else ""
            entry.add("description", f"{event.details}{margin} (zone {site.tz})")
        entry.add("location", str(site))
        entry.add("transp", "TRANSPARENT")
        calendar.add_component(entry)
    return calendar.to_ical()


def _moment(t: Instant) -> datetime:
    return datetime.fromisoformat(t.iso())
