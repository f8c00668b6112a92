"""When a body bears an azimuth, found as the crossing of another place's horizon."""

from math import cos, radians, sin

from skypoint.almanac._horizon import Horizon
from skypoint.geometry.angles import wrap180
from skypoint.geometry.vectors import lon_lat
from skypoint.sky.observer import Observer


class VerticalPlane(Horizon):
    """The upright plane through an azimuth and its opposite. Its arcs are those of `lon`.

    It is parallel to the horizon of the place a quarter of the way round the Earth to one side.
    """

    def __init__(self, observer: Observer, azimuth: float) -> None:
        lat, az = radians(observer.lat), radians(azimuth)
        eastward, other_lat = lon_lat((sin(lat) * sin(az), cos(az), -cos(lat) * sin(az)))
        self.lon = wrap180(observer.lon + eastward)
        super().__init__(Observer(other_lat, self.lon), 0)
        # It holds the observer's vertical, and so the point where that meets the Earth's axis.
        self._height, self._origin_z = 0, Horizon(observer, 0)._origin_z
