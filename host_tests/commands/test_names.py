import csv

from skypoint import find
from skypoint.sky.lookup import known_names


def test_every_name_is_listed_with_its_object(typed):
    entries = typed("names --json").json()
    listed = {name: entry["name"] for entry in entries for name in [entry["name"], *entry["also"]]}
    assert listed == {name: find(name).name for name in known_names()}
    assert {f"M{number}" for number in range(1, 111)} < listed.keys()


def test_words_narrow_the_list(typed):
    (row,) = csv.DictReader(typed("names andromeda GALAXY --csv").out.splitlines())
    assert (row["name"], row["kind"]) == ("M31", "galaxy")
    assert typed("names vega").out.splitlines()[1].split() == [
        "Vega",
        "star",
        "0.0",
        "alpha",
        "Lyr",
    ]
    assert "'pluto'" in typed("names pluto").refusal()


def test_the_second_catalogue_is_listed_on_request_or_for_want_of_a_match(typed):
    (entry,) = typed("names coalsack nebula --json").json()
    assert (entry["name"], entry["magnitude"]) == ("C99", None)
    (entry,) = typed("names andromeda galaxy --all --json").json()
    assert entry["also"] == ["Andromeda Galaxy", "NGC 224"]
