"""The library and the commands with the star tables replaced, empty or left out."""

import json
import os
import subprocess
import sys

import pytest

from skypoint_tools.generate import catalogue as generator
from skypoint_tools.generate.star_list import read_star_list
from support.star_tables import FORMS, OWN_STARS, library_copy, library_with_stars

ASKING = """
import json
from skypoint import Instant, Observer, find
from skypoint.bodies.catalogue import objects_within
from skypoint.sky.lookup import known_names
from skypoint.sky.survey import identify, whats_up

here, now = Observer(51.48, 0), Instant(2026, 12, 18, 21, 30)
def found(name):
    try:
        return find(name).name
    except ValueError:
        return None
def up(*limit):
    return [body.name for body, _, _ in whats_up(here, now, *limit)]
def stars(*limit):
    return [entry for entry in objects_within(0, 0, 180, *limit) if entry.kind == "star"]
"""
COMMANDS = """
import sys
from skypoint_tools.cli import main
for line in sys.argv[1:]:
    assert main(line.split()) == 0, line
"""
AWKWARD = """\
Name,Designation,Con,HIP,HR,RA,Dec,Vmag,pmRA,pmDE,Plx
Pole,,,,,360,90,1
,alf01 Vulpeculae,,7,,0,-90,2
,Kap-1,Ori,,,100,5,2.5
,47 UMa,,,,110,5,2.6
,,,,9,120,5,2.7
,,,,,130,5,2.8
Zhāng,π⁴ Ori,,,,140,5,2.9
Runaway;Barnard's Star,,,87937,,269.45,4.69,11.5,-800,10360,547
"""


def ask(f32, library, *expressions):
    program = f"{ASKING}\nprint(json.dumps([{', '.join(expressions)}]))"
    return json.loads(f32._replace(library=library).run(program))


def generate(library, text, *more):
    (library / "list.csv").write_text(text, encoding="utf-8")
    words = "--stars", library / "list.csv", "--library", library / "skypoint", *more
    return generator.main([*map(str, words)])


@pytest.fixture(scope="module", params=FORMS)
def library(request, tmp_path_factory):
    return library_with_stars(tmp_path_factory.mktemp(request.param), request.param)


def has_stars(library):
    return library.name.startswith("replaced")


def test_nothing_of_hipparcos_is_left(library):
    assert not [path for path in library.rglob("*.py") if "Credit: ESA" in path.read_text("utf-8")]


def test_the_library(f32, library):
    deep_sky, stars, up, fainter, nearest, counts = ask(
        f32,
        library,
        "[found(name) for name in ('M31', 'Pleiades', 'NGC 224', 'omega Cen', 'HIP 32349')]",
        "[found(name) for name in ('alf Lyr', 'hr2061', '13 Aurigae', 'Alcor', 'Mizar')]",
        "up(2)",
        "up(4.5)",
        "identify(here, 35, 127, now, 3)[0].name",
        "[len(stars()), len(stars(29)), len(set(map(found, known_names())))]",
    )
    assert deep_sky == ["M31", "M45", "M31", "C80", None]
    assert {"Moon", "M45"} < set(up) and {"M31", "C14"} < set(fainter)
    if has_stars(library):
        assert stars == ["Vega", "Betelgeuse", "Capella", "Alcor", None]
        assert (nearest, counts) == ("Betelgeuse", [20, 21, 20 + 110 + 9])
        assert "Capella" in up and "Alcor" in fainter
    else:
        assert stars == [None] * 5
        assert (nearest, counts) == ("M45", [0, 0, 110 + 9])


def test_the_commands(library, tmp_path):
    (tmp_path / "script.py").write_text("from skypoint import find\nprint(find(input()))")
    place = "--at 51.48,0"
    lines = [
        f"sky {place} --time 2026-12-18T21:30Z --faintest 4 --svg {tmp_path}/sky.svg",
        f"almanac {place} M31",
        "names cluster",
        f"bundle --for prime -o {tmp_path}/out --with catalogue -- {tmp_path}/script.py",
    ]
    paths = os.pathsep.join([str(library), *sys.path])
    done = subprocess.run(
        [sys.executable, "-c", COMMANDS, *lines],
        env=os.environ | {"PYTHONPATH": paths},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    chart = (tmp_path / "sky.svg").read_text("utf-8")
    bundle = "".join(path.read_text() for path in (tmp_path / "out").glob("*.py"))
    for text, always in (done.stdout, "M45"), (chart, "Orion"), (bundle, "Pleiades"):
        assert always in text and "Mirfak" not in text
        assert ("Capella" in text) == has_stars(library)


def test_any_star_can_be_held_and_is_found_by_what_it_shows(f32, tmp_path):
    assert generate(library_copy(tmp_path), AWKWARD) == 0
    shown = ["Pole", "alpha1 Vul", "kappa1 Ori", "47 UMa", "HR 9", "Star 7", "Zhang", "Runaway"]
    names, others, poles, motion = ask(
        f32,
        tmp_path,
        "[[found(star.name), found(star.designation)] for star in stars(29)]",
        "[found(name) for name in ('α¹ Vul', 'HIP 7', 'pi4 Orionis', 'barnards star')]",
        "[[star.ra, star.dec] for star in stars(2)]",
        "[[star.pm_ra_mas, star.pm_dec_mas, star.parallax_mas] for star in stars(29)][-1]",
    )
    assert names == [[name, name] for name in shown]
    assert others == ["alpha1 Vul", "alpha1 Vul", "Zhang", "Runaway"]
    assert poles == [[0, pytest.approx(90, abs=2e-5)], [0, -90]]
    assert motion == [-800, 10360, 547]

    # The first catalogue alone holds a star that is fainter than any Messier object.
    alone = library_copy(tmp_path / "alone", "atlas")
    assert generate(alone, AWKWARD.replace("10360", "0"), "--first-to", 12) == 0
    assert ask(f32, alone, "[found(star.name) for star in stars()]") == [shown]


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace(";", "/").replace(",", ";").replace(".", ","),
        lambda text: "My stars\n\n" + text.replace(",", "\t") + "\n\t\t\n",
        lambda text: text.replace("ra,dec,magnitude", "RAJ2000,DEJ2000,Vmag").replace("-", "−"),
    ],
)
def test_a_list_as_a_spreadsheet_saves_it(change):
    text = OWN_STARS.read_text("utf-8").replace(";Dog Star", "")
    stars = read_star_list(change(text))
    assert stars == read_star_list(text)
    assert stars[0][:3] == ("alpha CMa", ("Sirius",), -1.4)
    assert stars[0][3:5] == pytest.approx((101.275, -16 - 43 / 60))


def test_right_ascension_is_in_the_unit_of_its_heading():
    ras = [read_star_list(f"{ra},dec,mag\n6.5,0,1")[0].ra for ra in ("ra", "ra_deg", "RA (hours)")]
    assert ras == [6.5, 6.5, 97.5]


def test_numbers_may_have_exponents():
    (star,) = read_star_list("hip,ra,dec,mag\n3.234900e+04,1.0E+02,-1.5e-01,1e0")
    assert (star.hip, star.ra, star.dec, star.magnitude) == (32349, 100, -0.15, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,ra,dec\nVega,1,2", "no row of headings"),
        ("ra,dec,mag", "no stars"),
        ("ra,dec,mag\n1,0,1\n12,0,1\n23,0,1", "ra_hours or ra_deg"),
        ("ra,dec,mag\n100,91,1", "line 2: dec '91'"),
        ("ra,dec,mag\n100,0,", "line 2: it has no magnitude"),
        ("ra,dec,mag\n100,0,-26.7", "from -2 to 29"),
        ("ra,dec,mag\n100,0,1,5", "more cells than headings"),
        ("ra,dec,mag,vmag\n100,0,1,1", "are the same"),
        ("ra,dec,mag,name\n100,0,1,织女", "Latin or Greek"),
        ("ra,dec,mag,name\n100,0,1,a|b", "without |"),
        ("ra,dec,mag,pmdec\n100,0,1,5000", "--first-to"),
        ("ra,dec,mag,name\n" + f"100,0,5,{'n' * 200}\n" * 200, "--faintest"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_list_is_refused_and_nothing_is_written(tmp_path, capsys, text, cause):
    (tmp_path / "skypoint" / generator.MESSIER).parent.mkdir(parents=True)
    (tmp_path / "skypoint" / generator.MESSIER).touch()
    assert generate(tmp_path, text) == 1
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.rglob("_stars.py"))
