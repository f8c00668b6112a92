"""Annual aberration (Practical Astronomy §36)."""

from skypoint.corrections.circular_aberration import aberrate_ecliptic
from skypoint_tools.cases._judging import case, in_arcseconds, in_degrees, near

LON, LAT = 352.6194722222, -1.549
# A change in latitude is rounded as this small latitude is, and not as a whole turn.
LAT_ARCSEC = 5576


@case("aberration-ecliptic")
def _() -> None:
    lon, lat = aberrate_ecliptic(LON, LAT, sun_lon=165.56225)
    in_arcseconds("change in lon", lon - LON, 20.3521281, 1e-5)
    near("change in lat", (lat - LAT) * 3600, 0.0680836, 1e-5, LAT_ARCSEC)
    in_degrees("lon", lon, 352.62512559, 1e-6)
    in_degrees("lat", lat, -1.54898109, 1e-6)


@case("aberration-ecliptic-sheet")
def _() -> None:
    lon, lat = aberrate_ecliptic(LON, LAT, sun_lon=165.5633044)
    in_arcseconds("change in lon", lon - LON, 20.3521744, 1e-5)
    near("change in lat", (lat - LAT) * 3600, 0.0680734, 1e-5, LAT_ARCSEC)
    in_degrees("lon", lon, 352.6251256, 1e-6)
    in_degrees("lat", lat, -1.54898109, 1e-6)
