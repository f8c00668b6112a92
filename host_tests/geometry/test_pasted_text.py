"""Places and sky positions as people paste them, and Maidenhead locators."""

import random

import pytest

from skypoint.geometry.maidenhead import from_maidenhead, to_maidenhead
from skypoint.geometry.parsing import parse_place, parse_ra_dec

MUNICH = 48 + 8.75 / 60, 11.625
PLACES = {
    "51.5, -0.12": (51.5, -0.12),
    "51.5 \N{MINUS SIGN}0.12": (51.5, -0.12),
    "\ufeff51.5,\N{NO-BREAK SPACE}\N{EN DASH}0.12\n": (51.5, -0.12),
    "(50.27, 87.70)": (50.27, 87.7),
    "51.5 north, 0.1 west": (51.5, -0.1),
    "West 0.1 North 51.5": (51.5, -0.1),
    "42 deg 17' 36.03\" N, 75 deg 50' 11.24\" W": (42.2933417, -75.8364556),
    "33 degrees 52 minutes south 151 degrees 12 minutes east": (-33.8666667, 151.2),
    "N 48° 08.123 E 011° 34.500": (48.1353833, 11.575),
    "48° 8′ 11° 30′": (48.1333333, 11.5),
    "51 30 -0 6": (51.5, -0.1),
    "51,48 -0,12": (51.48, -0.12),
    "Latitude: -33.87 | Longitude: 151.21": (-33.87, 151.21),
    "lng=16.4&lat=48.2": (48.2, 16.4),
    "geo:48.2,16.4": (48.2, 16.4),
    "geo:48.2,-16.4,183;u=35": (48.2, -16.4),
    "geo:0,0?q=48.2,16.4(Home)": (48.2, 16.4),
    "@48.2,16.4,17z": (48.2, 16.4),
    "https://www.google.com/maps/@-33.87,151.21,17z?entry=ttu": (-33.87, 151.21),
    "https://www.google.com/maps/place/X/@48.2,16.3,12z/data=!8m2!3d48.25!4d16.4": (48.25, 16.4),
    "https://maps.apple.com/?q=Home&ll=48.2%2C16.4": (48.2, 16.4),
    "https://www.openstreetmap.org/#map=17/48.2/-16.4&layers=N": (48.2, -16.4),
    "https://www.openstreetmap.org/?mlat=48.25&mlon=16.45#map=9/48.2/16.4": (48.25, 16.45),
    "JN58td": MUNICH,
    " jn58TD ": MUNICH,
    # Two angles still, though they look like one.
    "48 8": (48, 8),
    "48,8": (48, 8),
    "48° 8°": (48, 8),
    "48°, 8′": (48, 8 / 60),
    "48N 8": (48, 8),
    "48°30′,8": (48.5, 8),
}
POSITIONS = {
    "18 10 33.94 -28 31 52.4": (272.6414167, -28.5312222),
    "06:05:00 -23:32:01": (91.25, -23.5336111),
    "06:05:00-23:32:01": (91.25, -23.5336111),
    "06:05:00 23:32:01": (91.25, 23.5336111),
    "05 34 30 22 00 36": (83.625, 22.01),
    "05ʰ 34ᵐ 30ˢ +22° 00′ 36″": (83.625, 22.01),
    "5h34m30s 22d 00m 36s": (83.625, 22.01),
    "RA 5h 34m 30s | Dec \N{MINUS SIGN}0° 30′": (83.625, -0.5),
    "5.58,-5.39": (5.58, -5.39),
    "5,58h; -5,39": (83.7, -5.39),
    "83.6 22": (83.6, 22),
}


@pytest.mark.parametrize("parse, pairs", [(parse_place, PLACES), (parse_ra_dec, POSITIONS)])
def test_pairs_as_people_paste_them(compute, parse, pairs):
    for text, found in zip(pairs, compute(parse, [(text,) for text in pairs]), strict=True):
        assert found == pytest.approx(pairs[text], abs=max(compute.arcsec / 3600, 1e-7)), text


def complaint(reader, text):
    try:
        {"place": parse_place, "position": parse_ra_dec, "locator": from_maidenhead}[reader](text)
    except ValueError as error:
        return str(error)
    return "accepted"


def test_half_a_pair_or_a_doubtful_one_is_refused_by_its_cause(compute):
    halves = "48° 8′", "48°8′ 30″", "48° 8′ N", "48° 8.5", "N48 08.123", "48°8,5′", "48,5°"
    refusals = [
        *(("place", half, "has no longitude") for half in halves),
        ("place", "48-08", "LAT,LON"),
        ("place", "51,-1,10", "LAT,LON"),
        ("place", "[16.4, 48.2]", "bad latitude"),
        ("place", "", "LAT,LON"),
        ("place", "geo:0,0?q=Vienna", "no latitude and longitude"),
        ("place", "https://maps.app.goo.gl/Ab3", "no latitude and longitude"),
        ("place", "geo:95,0", "latitude must be from -90 to 90"),
        ("place", "JZ58td", "A to R as characters 1 and 2"),
        ("locator", "JN58tz", "A to X as characters 5 and 6"),
        ("locator", "JN5", "2, 4, 6, 8 or 10 characters"),
        ("position", "12h 30m", "has no declination"),
        ("position", "12 30 45 10", "RA,DEC"),
        ("position", "12:30 +95", "declination must be from -90 to 90"),
    ]
    said = compute(complaint, [refusal[:2] for refusal in refusals])
    for message, (_, text, cause) in zip(said, refusals, strict=True):
        assert cause in message, text


def test_locators_of_known_places(compute):
    places = [
        (48.14666, 11.60833, 6, "JN58td"),  # Munich.
        (-34.91, -56.21166, 6, "GF15vc"),  # Montevideo.
        (38.92, -77.065, 6, "FM18lw"),  # Washington.
        (-41.28333, 174.745, 6, "RE78ir"),  # Wellington.
        (41.714775, -72.72726, 4, "FN31"),  # Newington.
        (90, 180, 10, "AR09ax09ax"),
        (-90, -180, 2, "AA"),
        (-0.00001, 359.99, 6, "II99xx"),
    ]
    assert compute(to_maidenhead, [place[:3] for place in places]) == [p[3] for p in places]
    assert compute(from_maidenhead, [("JN",), ("FN31",)]) == [(45, 10), (41.5, -73)]


def test_a_locator_reads_back(compute):
    def there_and_back(locator):
        lat, lon = from_maidenhead(locator)
        return to_maidenhead(lat, lon, len(locator))

    rng, digits, letters = random.Random(1), "0123456789", "abcdefghijklmnopqrstuvwx"
    pairs = letters[:18].upper(), digits, letters, digits, letters
    locators = [
        "".join(rng.choice(pair) + rng.choice(pair) for pair in pairs[: rng.randint(1, 5)])
        for _ in range(200)
    ]
    assert compute(there_and_back, [(locator,) for locator in locators]) == locators
