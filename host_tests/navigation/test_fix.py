import random

import numpy as np
import pytest

from skypoint import Instant, find
from skypoint.navigation.fix import position_fix
from skypoint.navigation.nautical_almanac import AlmanacEntry
from skypoint.navigation.sight import Sight
from support.remote import Compute
from support.voyages import miles_apart, sight_from, somewhere_off, voyages

NO_GUESS = None, None


@pytest.fixture
def on_a_board(f32):
    return Compute(f32)


def fixed(readings, guess, seconds, course, speed_knots):
    sights = [sight_from(*reading) for reading in readings]
    fix = position_fix(
        sights, guess[0], guess[1], Instant.from_seconds(seconds), course, speed_knots
    )
    return {
        "place": (fix.lat, fix.lon),
        "other": fix.alternative and (fix.alternative.lat, fix.alternative.lon),
        "rejected": [sights.index(sight) for sight in fix.rejected],
        "residuals": fix.residuals_nm,
        "ellipse": fix.ellipse,
    }


def fixes(compute, trips, guess_miles=None):
    guesses = [
        NO_GUESS if guess_miles is None else somewhere_off(trip.lat, trip.lon, guess_miles, seed)
        for seed, trip in enumerate(trips)
    ]
    pairs = zip(trips, guesses, strict=True)
    return compute(fixed, [(trip.readings, guess, *trip[2:5]) for trip, guess in pairs])


def worst_miles(trips, found):
    return max(miles_apart(trip, fix["place"]) for trip, fix in zip(trips, found, strict=True))


def misread(trip, errors_arcmin):
    pairs = zip(trip.readings, errors_arcmin, strict=True)
    return trip._replace(readings=[(*r[:2], r[2] + error / 60, *r[3:]) for r, error in pairs])


def noisy(trips, seed, sigma=1):
    rng = random.Random(seed)
    return [misread(trip, [rng.gauss(0, sigma) for _ in trip.readings]) for trip in trips]


@pytest.mark.parametrize("guess_miles", [300, None])
def test_perfect_sights_give_the_place(compute, sweep, guess_miles):
    trips = voyages(1, sweep(30, 1000))
    found = fixes(compute, trips, guess_miles)
    print(f"worst of {len(trips)}: {worst_miles(trips, found):.4f} miles")
    assert worst_miles(trips, found) < 0.05
    assert not any(fix["rejected"] or fix["other"] for fix in found)


def test_three_sights_need_no_guess(on_a_board, sweep):
    trips = voyages(2, sweep(30, 1000), 3)
    assert worst_miles(trips, fixes(on_a_board, trips)) < 0.05


def test_two_sights_offer_both_crossings_and_a_guess_chooses(on_a_board):
    trips = voyages(3, 30, 2)
    for trip, fix in zip(trips, fixes(on_a_board, trips), strict=True):
        near, far = sorted(miles_apart(trip, fix[key]) for key in ("place", "other"))
        assert near < 0.05 and far > 300
    assert worst_miles(trips, fixes(on_a_board, trips, 100)) < 0.05


def share_inside(trips, found):
    inside = 0
    for trip, fix in zip(trips, found, strict=True):
        (lat, lon), (major, minor, bearing) = fix["place"], fix["ellipse"]
        east = ((trip.lon - lon + 180) % 360 - 180) * np.cos(np.radians(lat))
        error = 60 * complex(trip.lat - lat, east) * np.exp(-1j * np.radians(bearing))
        inside += (error.real / major) ** 2 + (error.imag / minor) ** 2 <= 1
    return inside / len(trips)


@pytest.mark.parametrize("sights", [2, 3, 6])
def test_the_ellipse_holds_the_truth(on_a_board, sweep, sights):
    trips = noisy(voyages(sights + 10, 50, sights) * sweep(3, 20), sights)
    share = share_inside(trips, fixes(on_a_board, trips, 30))
    print(f"{sights} sights: {share:.1%} of {len(trips)}")
    assert 0.9 <= share <= 0.99


def test_a_narrow_cut_stretches_the_ellipse_along_the_lines():
    # From 0°, 0°, bodies due east and 20° north of it give lines that run about 350°.
    t = Instant(2026, 3, 1)
    sights = [sight_towards(t, 70), sight_towards(t, 90)]
    major, minor, bearing = position_fix(sights, 0, 0).ellipse
    assert bearing == pytest.approx(170, abs=0.1)
    expected = 2.448 / np.sqrt(2) / np.sin(np.radians([10, 80]))
    assert (major, minor) == pytest.approx(expected, rel=0.002)


def sight_towards(t, azimuth):
    """A perfect sight from 0°, 0° of a made-up star 45° high."""
    sight = Sight(find("Vega"), t, 45, pressure_hpa=0)
    north, east = np.cos(np.radians(azimuth)), np.sin(np.radians(azimuth))
    sight.almanac.dec = np.degrees(np.arcsin(north / np.sqrt(2)))
    sight.almanac.gha = -np.degrees(np.arctan(east))
    return sight


def test_the_ellipse_grows_for_a_worse_observer(on_a_board):
    trips = noisy(voyages(16, 50, 6), 7, sigma=3)
    assert share_inside(trips, fixes(on_a_board, trips, 30)) > 0.7  # It would be 0.28 at 1′.


@pytest.mark.parametrize("guess_miles", [100, None])
@pytest.mark.parametrize("blunder", ["misread", "wrong star"])
def test_one_blunder_among_five_is_left_out(on_a_board, sweep, blunder, guess_miles):
    trips, culprits = [], []
    for seed, trip in enumerate(noisy(voyages(5, sweep(10, 300), 5), 5, sigma=0.7)):
        index = seed % 5
        if blunder == "misread":
            trip = misread(trip, [(-1) ** seed * 20 * (i == index) for i in range(5)])
        else:
            name, *rest = trip.readings[index]
            trip.readings[index] = ("Deneb" if name != "Deneb" else "Vega", *rest)
        trips.append(trip)
        culprits.append([index])
    found = fixes(on_a_board, trips, guess_miles)
    assert [fix["rejected"] for fix in found] == culprits
    assert worst_miles(trips, found) < 3
    assert all(abs(f["residuals"][i]) > 10 for f, (i,) in zip(found, culprits, strict=True))


def test_two_blunders_among_seven_are_left_out(on_a_board):
    trips = [misread(trip, [0, 20, 0, 0, -25, 0, 0]) for trip in voyages(6, 8, 7)]
    found = fixes(on_a_board, trips, 50)
    assert [fix["rejected"] for fix in found] == [[1, 4]] * len(trips)
    assert worst_miles(trips, found) < 0.05


def test_a_blunder_among_four_is_kept_and_shows_in_the_ellipse(on_a_board):
    trips = [misread(trip, [20, 0, 0, 0]) for trip in voyages(1, 30)[:8]]
    assert all(not f["rejected"] and f["ellipse"][1] > 8 for f in fixes(on_a_board, trips, 50))


@pytest.mark.parametrize("azimuths", [(90, 90), (90, 98), (90, 265), (88, 90, 271)])
@pytest.mark.parametrize("guess", [(0.5, 0.5), NO_GUESS])
def test_lines_too_nearly_parallel_are_refused(azimuths, guess):
    sights = [sight_towards(Instant(2026, 3, 1), azimuth) for azimuth in azimuths]
    with pytest.raises(ValueError, match="cut at under 10 degrees"):
        position_fix(sights, *guess)


def from_the_pole(names):
    t = Instant(2026, 1, 1)
    sights = [Sight(find(n), t, AlmanacEntry(find(n), t).dec, None, 0, 0, 0) for n in names]
    return position_fix(sights, 87, 40, t).lat


def test_the_pole_itself(compute):
    (lat,) = compute(from_the_pole, [(["Vega", "Capella", "Arcturus"],)])
    assert 90 - lat < 0.01 / 60


@pytest.mark.parametrize(
    ("count", "arguments", "message"),
    [
        (1, {}, "two or more"),
        (2, {"lat": 10}, "both lat and lon"),
        (2, {"lat": 95, "lon": 0}, "lat must be"),
        (2, {"speed_knots": -1}, "speed_knots"),
        (2, {"course": float("nan")}, "course"),
        (2, {"t": 5}, "t must be"),
        (2, {"error_arcmin": 0}, "error_arcmin"),
    ],
)
def test_bad_arguments_are_named(count, arguments, message):
    sights = [sight_towards(Instant(2026, 3, 1), 90 * n) for n in range(count)]
    with pytest.raises(ValueError, match=message):
        position_fix(sights, **arguments)
