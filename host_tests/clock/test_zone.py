"""POSIX TZ rules against `zoneinfo` and the rules that the IANA database ends with."""

import random
from datetime import UTC, datetime, timedelta
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo

import pytest

from skypoint import Instant
from skypoint.clock.civil import civil_time, from_civil_time
from skypoint.clock.zone import Zone
from support.remote import Compute

# Late enough that every zone has run out of listed changes and follows its rule. It is a leap year.
YEAR = 2092
HOUR = 3600


@cache
def iana_zones():
    """One zone for each different rule in the database, by rule."""
    zones = {}
    for name in (files("tzdata") / "zones").read_text().split():
        path = files("tzdata") / "zoneinfo" / name
        rule = path.read_bytes().split(b"\n")[-2].decode()
        if rule not in zones:
            with path.open("rb") as data:
                zones[rule] = ZoneInfo.from_file(data)
    return zones


@cache
def changes(zone, year):
    """The Unix times at which a zone's offset changes in a year."""

    def offset(seconds):
        return datetime.fromtimestamp(seconds, zone).utcoffset()

    first = int(datetime(year, 1, 1, tzinfo=UTC).timestamp())
    weeks = range(first, first + 365 * 24 * HOUR, 7 * 24 * HOUR)
    return [
        next(s for s in range(week, week + weeks.step + 1, 900) if offset(s) != offset(week))
        for week in weeks
        if offset(week) != offset(week + weeks.step)
    ]


def offsets_and_names(rule, unix_times):
    zone, instants = Zone(rule), [Instant.from_seconds(each) for each in unix_times]
    return [(round(zone.utc_offset(t) * 3600), zone.name(t)) for t in instants]


def test_every_rule_in_the_database_changes_at_the_right_second(compute):
    rng = random.Random(1)
    start = int(datetime(YEAR, 1, 1, tzinfo=UTC).timestamp())
    rows = []
    for rule, zone in iana_zones().items():
        edges = [
            s + step for y in range(YEAR, YEAR + 7) for s in changes(zone, y) for step in (-1, 0)
        ]
        rows.append((rule, edges + [start + rng.randrange(10**9) for _ in range(20)]))
    assert sum("," in rule for rule, _ in rows) > 20
    for (rule, seconds), found in zip(rows, compute(offsets_and_names, rows), strict=True):
        local = [datetime.fromtimestamp(each, iana_zones()[rule]) for each in seconds]
        assert found == [(t.utcoffset().total_seconds(), t.tzname()) for t in local], rule


def unix_times_of(rule, readings):
    zone = Zone(rule)
    return [zone.instant(*reading).to_seconds() for reading in readings]


def test_clock_times_that_are_skipped_or_repeated_follow_zoneinfo(compute):
    local = {
        rule: [
            datetime.fromtimestamp(change - 1, zone) + timedelta(minutes=minutes, seconds=1)
            for change in changes(zone, YEAR)
            for minutes in range(-150, 151, 30)
        ]
        for rule, zone in iana_zones().items()
    }
    rows = [(rule, [t.timetuple()[:6] for t in times]) for rule, times in local.items()]
    assert compute(unix_times_of, rows) == [[t.timestamp() for t in ts] for ts in local.values()]


def offset_at(rule, text):
    return Zone(rule).utc_offset(Instant.from_iso(text))


def test_forms_of_rule_that_the_database_does_not_use(compute):
    cases = [
        # Jn never counts February 29, and n does, from 0.
        ("AAA0BBB,J60/0,J300", "2024-02-29T23:59:59", 0),
        ("AAA0BBB,J60/0,J300", "2024-03-01T00:00:00", 1),
        ("AAA0BBB,59/0,300", "2024-02-29T00:00:00", 1),
        ("AAA0BBB,59/0,300", "2023-02-28T23:59:59", 0),
        ("AAA0BBB,59/0,300", "2023-03-01T00:00:00", 1),
        # RFC 8536 writes summer time all year like this.
        ("EST5EDT,0/0,J365/25", "2026-01-01T04:59:59", -4),
        ("EST5EDT,0/0,J365/25", "2026-01-01T05:00:00", -4),
        ("EST5EDT,0/0,J365/25", "2026-07-01T00:00:00", -4),
        ("PST8PDT", "2026-03-08T09:59:59", -8),
        ("PST8PDT", "2026-03-08T10:00:00", -7),
        (" AAA+3:30:00\n", "2026-01-01", -3.5),
        (12.75, "2026-01-01", 12.75),
    ]
    assert compute(offset_at, [case[:2] for case in cases]) == [case[2] for case in cases]


def test_a_bare_offset_is_named_by_its_size(compute):
    found = compute(offsets_and_names, [(hours, [0]) for hours in (0, 5.5, -0.5)])
    assert found == [[(0, "UTC")], [(19800, "+05:30")], [(-1800, "-00:30")]]


def complaint(rule):
    try:
        Zone(rule).utc_offset(Instant(2026, 1, 1))
    except ValueError as error:
        return str(error)
    return ""


def test_a_bad_zone_is_refused_by_its_cause(compute):
    causes = {
        "": "3 or more letters",
        "CET": "hours must be",
        "Europe/Paris": "not a POSIX TZ rule",
        "CET-19": "offset must be",
        "CET-1:60": "minutes must be",
        "CET-1CEST,M3.5.0": "two dates",
        "CET-1,M3.5.0,M10.5.0": "3 or more letters",
        "CET-1CEST,M13.5.0,M10.5.0": "month must be",
        "CET-1CEST,M3.6.0,M10.5.0": "week must be",
        "CET-1CEST,M3.5.7,M10.5.0": "weekday must be",
        "CET-1CEST,M3.5,M10.5.0": "Mm.w.d",
        "CET-1CEST,J0,J300": "day must be",
        "CET-1CEST,M3.5.0/168,M10.5.0": "hours must be",
        19: "from -18 to 18",
        None: "from -18 to 18",
    }
    said = compute(complaint, [(rule,) for rule in causes])
    for text, cause in zip(said, causes.values(), strict=True):
        assert cause in text


@pytest.mark.parametrize("rule", ["CET-1CEST,M3.5.0,M10.5.0/3", "<-02>2<-01>,J60/-1:30,300/0"])
def test_a_mistyped_rule_works_or_is_a_value_error(f32, rule):
    rng = random.Random(2)
    typos = [
        rule[:i] + rng.choice(["", *"<>+-:,./JM09_ x"]) + rule[i + rng.randrange(3) :]
        for i in rng.choices(range(len(rule)), k=1000)
    ]
    said = Compute(f32)(complaint, [(typo,) for typo in typos])
    assert [bool(text) for text in said] == [bool(complaint(typo)) for typo in typos]
    assert all("not a POSIX TZ rule" in text for text in said if text)


def test_a_fixed_offset_may_be_text(compute):
    hours = {"UTC": 0, " z": 0, "+05:30": 5.5, "-0800": -8, "-8": -8, "5.75": 5.75, "-00:30": -0.5}
    assert compute(offset_at, [(text, "2026-01-01") for text in hours]) == list(hours.values())
    assert all(compute(complaint, [("+19",), ("+5:60",), ("+-5",), ("5.5.5",), ("-",)]))


def test_a_name_from_the_database_is_told_its_rule():
    assert "write 'GMT0BST,M3.5.0/1,M10.5.0'" in complaint("Europe/London")
    assert "skypoint site rule Africa/Cairo" in complaint("Africa/Cairo")
    names = (files("tzdata") / "zones").read_text().split()
    told = {name: complaint(name).partition("write ")[2] for name in names}
    told = {name: rule for name, rule in told.items() if rule}
    assert len(told) > 30
    for name, rule in told.items():
        ending = (files("tzdata") / "zoneinfo" / name).read_bytes().split(b"\n")[-2]
        assert rule == repr(ending.decode()), name


def warning(rule):
    return Zone(rule).warning()


def test_a_rule_that_misleads_keeps_its_meaning_and_says_what_to_write(compute):
    advice = {
        "UTC+2": "is 2 h west of Greenwich, as POSIX counts west; if not meant, write '+02:00'",
        "GMT-5:30": "write '-05:30'",
        "<+03>3": "write '+03:00'",
        "CET+1CEST,M3.5.0,M10.5.0/3": "write 'CET-1CEST,M3.5.0,M10.5.0/3'",
        "EST-5EDT": "write 'EST5EDT'",
        "AEST-10AEDT": "those of the US: write 'AEST-10AEDT,M10.1.0,M4.1.0/3'",
        "AAA3BBB": "add its own",
    }
    said = compute(warning, [(rule,) for rule in advice])
    for text, expected in zip(said, advice.values(), strict=True):
        assert expected in text
    assert compute(offset_at, [("UTC+2", "2026-01-01"), ("AEST-10AEDT", "2026-07-01")]) == [-2, 11]
    sound = [*iana_zones(), "PST8PDT", "UTC", "+02:00", -8]
    assert compute(warning, [(rule,) for rule in sound]) == [None] * len(sound)


def in_local_terms(rule, unix_time):
    zone, t = Zone(rule), Instant.from_seconds(unix_time)
    fields, civil = t.to_gmtime(zone), civil_time(t, zone)
    read_back = (
        Instant(*fields[:6], utc_offset=zone),
        Instant.from_gmtime(fields, zone),
        Instant.from_rtc(t.to_rtc(zone), zone),
        Instant.from_iso(t.iso(zone)[:19], zone),
        from_civil_time(*civil, zone_hours=zone) + 0.5,
    )
    return (
        (t.iso(zone).replace("Z", "+00:00"), zone.date(t), zone.clock(t), zone.clock(t, True)),
        [zone.midnight(t + 0.25, days).to_seconds() for days in (0, 1)],
        [each.to_seconds() for each in read_back],
    )


def test_a_zone_serves_as_an_offset_on_the_days_that_the_clocks_change(compute):
    # Havana changes at midnight, and Lord Howe Island by half an hour.
    cases = [
        (rule, change + minutes * 60 + 7)
        for rule, zone in iana_zones().items()
        if rule.startswith(("GMT0BST", "CST5CDT", "<+1030>", "<-04>4<-03>"))
        for change in changes(zone, YEAR)
        for minutes in (-600, -20, 20, 600)
    ]
    assert len(cases) == 32
    for (rule, seconds), found in zip(cases, compute(in_local_terms, cases), strict=True):
        local = datetime.fromtimestamp(seconds, iana_zones()[rule])
        shown = local.isoformat(), local.timetuple()[:3], f"{local:%H:%M}", f"{local:%H:%M:%S}"
        midnight = local.replace(hour=0, minute=0, second=0, fold=0)
        midnights = [(midnight + timedelta(days)).timestamp() for days in (0, 1)]
        assert found == (shown, midnights, [local.replace(fold=0).timestamp()] * 5)


def test_local_midnight_keeps_the_settings_and_drops_the_fraction():
    t = Instant(2026, 7, 1, 12, 0, 0.25, dut1=0.3, delta_t=70)
    midnight = Zone(2).midnight(t, -1)
    assert (midnight, midnight.dut1(), midnight.delta_t()) == (Instant(2026, 6, 29, 22), 0.3, 70)


def test_a_leap_second_may_be_given_in_a_zone():
    assert Instant(2017, 1, 1, 0, 59, 60, Zone("CET-1CEST,M3.5.0,M10.5.0/3")) == Instant(2017, 1, 1)
