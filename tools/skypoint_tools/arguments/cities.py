"""Which city or town a name means. A city comes before a town, and then the largest is first."""

from collections.abc import Callable, Iterator
from difflib import get_close_matches
from functools import cache, partial
from itertools import combinations, takewhile

from skypoint_tools.arguments import gazetteer, regions
from skypoint_tools.arguments.gazetteer import Place, is_town, key
from skypoint_tools.errors import UserError
from skypoint_tools.output.wrapping import USUAL_WIDTH

# Bombay, a former name of Mumbai, should beat a village that is called so now.
_WEIGHT_OF_OTHER_NAMES = 0.02
_LEAST_OF_A_FAMOUS_CITY = 250_000
_LONGEST_CODE = 3
# GeoNames does not tell these from airport codes, which would turn any slip into a city.
_SHORT_NAMES = {
    "dc": "Washington, DC",
    "hk": "Hong Kong, HK",
    "kl": "Kuala Lumpur, MY",
    "la": "Los Angeles, US",
    "nyc": "New York City, US",
    "okc": "Oklahoma City, US",
    "rio": "Rio de Janeiro, BR",
    "sf": "San Francisco, US",
    "slc": "Salt Lake City, US",
}
# Someone who types one of these alone means a site of their own, not a village of that name.
_OWN_PLACES = ("home", "here", "work", "house", "garden", "cabin", "camp", "farm", "beach", "park")
# Their regions are better known than most cities that have the same name.
_FAMOUS_REGIONS_IN = ("AU", "CA", "GB", "US")
_OTHERS_SHOWN = 3


@cache
def matches(text: str) -> list[Place]:
    """The places that `Portland`, `Portland, US` or `Portland ME` may mean, likeliest first."""
    readings = list(_readings(text))
    name, wanted = readings[0]
    if not wanted and name in _OWN_PLACES:
        return []
    found = next(filter(None, (_with_a_city(*reading) for reading in readings)), [])
    found = found or next(filter(None, (_towns_called(*reading) for reading in readings)), [])
    if found and not wanted and _is_rather_a_region(name, found[0]):
        return [place for place in found if regions.is_in(place, {name})]
    return found


def unknown(text: str) -> UserError:
    """The error for text that matches nothing, with what to type."""
    name, wanted = next(_readings(text))
    near = _with_a_city(name, set()) or _towns_called(name, set())
    choices = " or ".join(repr(label(place)) for place in (near or _alike(name))[:_OTHERS_SHOWN])
    if not wanted and name in _OWN_PLACES:
        problem = f"is no remembered site: add it with skypoint site add {name} --at PLACE"
    elif not wanted and regions.is_a_region(name):
        problem = "is a whole country or region: type a town in it, or LAT,LON"
        problem += f"; or did you mean {choices}?" if near else ""
    elif wanted and near:
        problem = f"is not known in that region: did you mean {choices}? If not, type LAT,LON"
    else:
        advice = f"did you mean {choices}?" if choices else "type LAT,LON, or a town near you"
        problem = f"is no remembered site or known city: {advice}"
    return UserError(f"--at: {text!r} {problem}")


def label(place: Place, text: str = "") -> str:
    """A name that `matches` takes: `Oslo, NO` or `Portland, ME, US`.

    It has the region if the country is not enough, or if `text`, which was typed, names the region.
    """
    name, country = key(place["name"]), place["countrycode"]
    same_name = gazetteer.cities_by_key().get(name, []) + gazetteer.towns_called(name)
    has_region = (
        country == "US"
        or is_town(place)
        or sum(other["countrycode"] == country for other in same_name) > 1
        or any(
            regions.is_in(place, wanted) and not regions.is_in_country(place, wanted)
            for _, wanted in _readings(text)
        )
    )
    region = regions.region_of(place) if has_region else ""
    return ", ".join(filter(None, [place["name"], region, country]))


def remarks(text: str) -> list[str]:
    """What to say of the first match, so that a wrong choice is noticed."""
    chosen, *others = matches(text)
    name, wanted = next(_readings(text))
    said = []
    abroad = [place for place in others if place["countrycode"] != chosen["countrycode"]]
    if wanted and abroad:  # `El Dorado, AR` is in Argentina or in Arkansas.
        country = regions.country_of(chosen)
        said.append(f"Its country is {country}. Or did you mean {label(abroad[0])!r}?")
        others.remove(abroad[0])
    said += [_namesakes(chosen, others)] if others else []
    is_region = not wanted and regions.is_a_region(name, _FAMOUS_REGIONS_IN)
    # Québec is in its region, and Singapore in its country. Bulgaria has a Montana of its own.
    is_inside = regions.is_in_country(chosen, {name}) or (
        chosen["countrycode"] in _FAMOUS_REGIONS_IN and regions.is_in(chosen, {name})
    )
    if is_region and not is_inside:
        said.append(f"That is a city. For the region of that name, type 'TOWN, {text}'.")
    return said


def _namesakes(chosen: Place, others: list[Place]) -> str:
    """A line with as many of the others as fit."""
    names: list[str] = []
    for other in others[:_OTHERS_SHOWN]:
        is_alike = label(other) in (label(chosen), *names)
        where = f" ({other['latitude']:.2f}, {other['longitude']:.2f})" if is_alike else ""
        names.append(label(other) + where)
    while True:
        more = f"; and {len(others) - len(names)} more" if len(others) > len(names) else ""
        line = f"That is the likeliest; also {'; '.join(names)}{more}."
        if len(line) <= USUAL_WIDTH or len(names) == 1:
            return line
        names.pop()


def _readings(text: str) -> Iterator[tuple[str, set[str]]]:
    """Each way to divide the text into the keys of a name and of its regions, likeliest first."""
    if key(text) in _SHORT_NAMES:
        text = _SHORT_NAMES[key(text)]
    name, *rest = map(key, text.split(","))
    yield name, set(filter(None, rest))
    words = text.split(",")[0].split()
    for cut in range(len(words) - 1, 0, -1):
        name, region = key(" ".join(words[:cut])), key(" ".join(words[cut:]))
        yield name, set(filter(None, [region, *rest]))
    for cut, second_cut in combinations(range(1, len(words)), 2):  # Sydney NSW Australia
        name, *both = (
            key(" ".join(part)) for part in (words[:cut], words[cut:second_cut], words[second_cut:])
        )
        yield name, set(filter(None, [*both, *rest]))


def _is_rather_a_region(name: str, place: Place) -> bool:
    """Wales is a country before it is a village, and Chile before it is a spelling of Şile."""
    if is_town(place):
        return regions.is_a_region(name)
    is_obscure = key(place["name"]) != name and place["population"] < _LEAST_OF_A_FAMOUS_CITY
    return is_obscure and regions.is_a_region(name, _FAMOUS_REGIONS_IN)


def _with_a_city(name: str, wanted: set[str]) -> list[Place]:
    """The cities and then the towns, if there is any city."""
    if not (found := _cities_called(name, wanted)):
        return []
    towns = _towns_called(name, wanted)
    if towns and (_is_forgotten_name(name, found[0]) or _is_meant(towns[0], wanted, found[0])):
        return found[1:] + towns + found[:1]
    return found + towns


def _is_meant(town: Place, wanted: set[str], city: Place) -> bool:
    """Whether a town's name and state were typed, and the city has only once been called so.

    `Salem, IL` is not Jerusalem, but `Newcastle, England` is Newcastle upon Tyne.
    """
    name, words = key(town["name"]), city["name"].replace("-", " ").split()
    is_citys_own = key(city["name"]).startswith(name) or name in map(key, words)
    # In other languages, a city's other name is often just another way to spell it.
    return not is_citys_own and _is_in_famous_region(town, wanted)


def _is_forgotten_name(name: str, city: Place) -> bool:
    """GeoNames lists what many US cities were first called, such as Lordsburg for La Verne."""
    is_small = city["countrycode"] == "US" and city["population"] < _LEAST_OF_A_FAMOUS_CITY
    own = key(city["name"])
    return is_small and name not in own and not get_close_matches(name, [own], cutoff=0.8)


def _cities_called(name: str, wanted: set[str]) -> list[Place]:
    # `London, CA` is in Canada or California before it is in any other region with that code.
    found = _cities_where(name, partial(regions.is_in_country, wanted=wanted))
    if wanted:
        others = _cities_where(name, partial(regions.is_in, wanted=wanted))
        found += [city for city in others if city not in found]
    return found


def _cities_where(name: str, is_there: Callable[[Place], bool]) -> list[Place]:
    found = list(filter(is_there, gazetteer.cities_by_key().get(name, [])))
    if len(name) <= _LONGEST_CODE and name.isascii():
        short_for = matches(_SHORT_NAMES[name])[:1] if name in _SHORT_NAMES else []
        return found or list(filter(is_there, short_for))
    least = found[0]["population"] / _WEIGHT_OF_OTHER_NAMES if found else -1
    rival = next(filter(is_there, _also_called(name, least)), None)
    return [rival, *found] if rival else found


@cache
def _also_called(name: str, least_population: float) -> list[Place]:
    # There are too many to put every one in plain letters, and most are also listed in them.
    initials = (name[:1], name[:1].upper())
    return [
        city
        for city in takewhile(lambda c: c["population"] > least_population, gazetteer.cities())
        if any(key(other) == name for other in city["alternatenames"] if other[:1] in initials)
    ]


def _towns_called(name: str, wanted: set[str]) -> list[Place]:
    found = [town for town in gazetteer.towns_called(name) if regions.is_in(town, wanted)]
    # `CO` is Colorado before it is Colombia, but `FR` is France before it is Fribourg.
    found.sort(key=lambda town: not regions.names_only_the_country(town, wanted))
    return sorted(found, key=lambda town: not _is_in_famous_region(town, wanted))


def _is_in_famous_region(town: Place, wanted: set[str]) -> bool:
    """Whether `wanted`, which the town is in, names a region such as a US state."""
    is_famous = town["countrycode"] in _FAMOUS_REGIONS_IN
    return is_famous and not regions.names_only_the_country(town, wanted)


def _alike(name: str) -> list[Place]:
    """Places whose names are spelt nearly so."""
    by_key = gazetteer.cities_by_key()
    found = [city for each in get_close_matches(name, by_key, cutoff=0.8) for city in by_key[each]]
    keys = {each for each in gazetteer.town_keys() if each[:1] == name[:1]}
    for each in get_close_matches(name, keys, cutoff=0.85):
        found += gazetteer.towns_called(each)
    return sorted(found, key=lambda place: -place["population"])
