"""The NMEA reader on every runtime, against pynmea2."""

import datetime
import random
from types import SimpleNamespace

import pynmea2
import pytest

from skypoint.clock.instant import Instant
from skypoint.mount.nmea import NmeaReader
from support.sky_pointer_rig import nmea

FIELDS = "kind", "confirmed", "rollover_days", "lat", "lon", "height_m"


def heard(chunks, earliest_year):
    reader = NmeaReader(Instant(earliest_year, 1, 1) if earliest_year else None)
    fixes = []
    for chunk in chunks:
        for fix in reader.feed(chunk):
            fixes.append({name: getattr(fix, name) for name in FIELDS})
            fixes[-1]["time"] = fix.time and fix.time.iso(0, 3)
    return fixes, reader.rejected


def read(compute, chunks, earliest_year=None):
    """The fixes that one reader finds in some chunks, and how many sentences it rejects."""
    [(fixes, rejected)] = compute(heard, [(list(chunks), earliest_year)])
    for fix in fixes:
        fix["time"] = fix["time"] and Instant.from_iso(fix["time"])
    return [SimpleNamespace(**fix) for fix in fixes], rejected


def sentence(body):
    return nmea(body).encode()


def rmc(clock="120000", date="181226", lat="4807.038,N", lon="01131.000,E", status="A", mode="A"):
    return f"GPRMC,{clock},{status},{lat},{lon},0.0,0.0,{date},,,{mode}"


def random_body(rng):
    talker = rng.choice(["GP", "GN", "GL", "GA", "BD", "GB", "GQ", "II"])
    t = datetime.datetime(2020, 1, 1) + datetime.timedelta(seconds=rng.randrange(1_500_000_000))
    clock = f"{t:%H%M%S}" + rng.choice(["", ".00", ".5", ".250"])
    places = rng.randint(2, 7)
    lat, lon = (
        f"{rng.randrange(limit):0{width}}{rng.uniform(0, 59.9):0{places + 3}.{places}f},"
        + rng.choice(letters)
        for limit, width, letters in ((90, 2, "NS"), (180, 3, "EW"))
    )
    heights = f"{rng.uniform(-300, 8000):.1f},M,{rng.uniform(-100, 90):.1f},M"
    return talker + rng.choice(
        [
            f"RMC,{clock},A,{lat},{lon},0.1,12.5,{t:%d%m%y},," + rng.choice(["", ",A", ",D,V"]),
            f"GGA,{clock},{lat},{lon},{rng.randint(1, 5)},08,0.9,{heights},,",
            f"ZDA,{clock},{t:%d,%m,%Y},00,00",
            "GSV,1,1,01,05,40,083,46",
        ]
    )


def test_agrees_with_pynmea2_in_chunks_of_any_size(compute):
    rng = random.Random(1)
    lines = [sentence(random_body(rng)) for _ in range(400)]
    stream, chunks = b"".join(lines), []
    while stream:
        size = rng.choice([1, 2, 7, 64, 500])
        chunks.append(stream[:size])
        stream = stream[size:]
    fixes, rejected = read(compute, chunks)
    theirs = [pynmea2.parse(line.decode(), check=True) for line in lines if b"GSV" not in line]
    assert rejected == 0
    for fix, their in zip(fixes, theirs, strict=True):
        assert fix.kind == their.sentence_type
        if fix.kind != "ZDA":
            place = pytest.approx((their.latitude, their.longitude), abs=compute.arcsec / 3600)
            assert (fix.lat, fix.lon) == place
        if fix.kind == "GGA":
            assert fix.height_m == pytest.approx(their.altitude + float(their.geo_sep), abs=0.01)
        else:
            assert fix.time == Instant.from_iso(their.datetime.isoformat())


def test_time_without_a_fix_is_unconfirmed_and_has_no_place(compute):
    [fix], _ = read(compute, [b"$GPRMC,144602.00,V,,,,,,,011120,,,N*7B"])
    assert fix.time == Instant(2020, 11, 1, 14, 46, 2)
    assert (fix.confirmed, fix.lat, fix.lon) == (False, None, None)


def test_a_rolled_over_date_is_mended_and_marked(compute):
    [fix], _ = read(compute, [sentence(rmc(date="141000"))])
    assert fix.time == Instant(2000, 10, 14, 12) + 7168 * 86400 == Instant(2020, 5, 30, 12)
    assert (fix.rollover_days, fix.confirmed) == (7168, False)


def test_rollovers_are_counted_from_the_earliest_date(compute):
    [by_default], _ = read(compute, [sentence(rmc(date="060180"))])
    [from_2040], _ = read(compute, [sentence(rmc(date="181226"))], 2040)
    assert (by_default.time, from_2040.time) == (Instant(2019, 4, 7, 12), Instant(2046, 8, 3, 12))


def test_three_digits_of_latitude_degrees(compute):
    [fix], _ = read(compute, [sentence(rmc(lat="02348.3822990,S"))])
    assert fix.lat == pytest.approx(-23.80637, abs=2e-5)


def test_no_fix_gives_no_place(compute):
    bodies = [
        rmc(status="V"),
        rmc(mode="E"),
        rmc(lat=",", lon=","),
        "GPGGA,120000,4807.038,N,01131.000,E,0,00,,545.4,M,46.9,M,,",
        "GPGGA,,,,,,0,00,99.99,,,,,,",
        "GPRMC,,V,,,,,,,,,,N",
        "GPZDA,,,,,00,00",
    ]
    fixes, _ = read(compute, map(sentence, bodies))
    found = [(fix.lat, fix.lon, fix.height_m, fix.confirmed) for fix in fixes]
    assert found == [(None, None, None, False)] * len(bodies)


def test_zda_is_confirmed_only_while_there_is_a_fix(compute):
    zda = "GNZDA,120000.00,18,12,2026,00,00"
    fixes, _ = read(compute, map(sentence, [zda, rmc(), zda, rmc(status="V"), zda]))
    assert [fix.confirmed for fix in fixes] == [False, True, True, False, False]


def test_a_leap_second_is_read(compute):
    [fix], _ = read(compute, [sentence(rmc("235960", "311226"))])
    assert fix.time == Instant(2027, 1, 1)


def test_a_makers_own_sentence_is_passed_over(compute):
    assert read(compute, [sentence("PGRMC,A,218.8,100,,,,,,A,3,1,2,4,30")]) == ([], 0)


def test_a_bad_sentence_is_counted_and_the_next_is_read(compute):
    bad = [
        sentence(rmc()).replace(b"4807", b"4808"),
        sentence(rmc())[:-5] + b"\r\n",
        sentence(rmc())[:30],
        b"$" + b"A" * 5000,
        *map(
            sentence,
            [
                rmc(lat="9107.038,N"),
                rmc(lat="4867.038,N"),
                rmc(lat="-4807.038,N"),
                rmc(lat="4807.038,E"),
                rmc(lat="nan,N"),
                rmc(date="300226"),
                rmc(clock="250000"),
                rmc(clock="1200"),
                "GPRMC,120000,A",
                "GPGGA,120000,4807.038,N,01131.000,E,1,08,0.9,nan,M,46.9,M,,",
            ],
        ),
    ]
    fixes, rejected = read(compute, [data + sentence(rmc(date="230326")) for data in bad])
    assert [fix.time for fix in fixes] == [Instant(2026, 3, 23, 12)] * len(bad)
    assert rejected == len(bad)


def test_every_sentence_is_found_among_noise(compute):
    rng = random.Random(2)
    chunks = [rng.randbytes(rng.randrange(300)) + sentence(rmc()) for _ in range(300)]
    assert len(read(compute, chunks)[0]) == len(chunks)


def test_mangled_fields_with_good_checksums_never_raise(compute):
    rng, chunks = random.Random(3), []
    for _ in range(2000):
        body = list(random_body(rng))
        for _ in range(rng.randint(1, 3)):
            body[rng.randrange(len(body))] = rng.choice(["", ",", ".", "-", "e9", "9", "N", " "])
        chunks.append(sentence("".join(body)))
    fixes, rejected = read(compute, chunks)
    assert all(fix.lat is None or (abs(fix.lat) <= 90 and abs(fix.lon) <= 180) for fix in fixes)
    assert rejected > 400
