"""Places as other programs hand them over: in links, and as locators."""

_IN_A_NUMBER = "0123456789.+-"
# What stands before the latitude, and between it and the longitude. A link may hold several
# places, so a marker comes before the middle of the view.
_LINK_FORMS = (
    ("!3d", "!4d"),  # Google Maps' marker.
    ("mlat=", "&mlon="),  # OpenStreetMap's marker.
    ("q=", ","),  # A search; Android writes geo:0,0?q=LAT,LON.
    ("query=", ","),
    ("?ll=", ","),  # Apple Maps.
    ("&ll=", ","),
    ("@", ","),  # Google Maps' view.
    ("geo:", ","),  # RFC 5870.
)


def is_locator(text: str) -> bool:
    """Whether the text starts as only a Maidenhead locator does: two letters, two digits."""
    text = text.strip()
    return len(text) >= 4 and text[:2].isalpha() and text[2:4].isdigit()


def place_in_link(text: str) -> str | None:
    """The `LAT,LON` in a `geo:` URI or in a link to a map, or `None` if it is neither."""
    link = text.strip().lower().replace("%2c", ",").replace(", ", ",")
    for before, between in _LINK_FORMS:
        if before in link:
            lat, rest = _split_number(link.split(before, 1)[1])
            lon = _split_number(rest[len(between) :])[0]
            if lat and lon and rest.startswith(between):
                if before == "geo:" and "?q=" in link and float(lat) == float(lon) == 0:
                    break  # Android's stand-in for a place that is only named.
                return lat + "," + lon
    if "#map=" in link:  # OpenStreetMap's view is ZOOM/LAT/LON.
        return ",".join(link.split("#map=")[1].split("&")[0].split("/")[1:])
    if "://" in link or link.startswith("geo:"):
        raise ValueError("place %r has no latitude and longitude in it: give LAT,LON" % text)
    return None


def _split_number(text: str) -> tuple[str, str]:
    rest = text.lstrip(_IN_A_NUMBER)
    return text[: len(text) - len(rest)], rest
