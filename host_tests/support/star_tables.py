"""Copies of the library whose star tables are replaced, empty or left out."""

import shutil
from pathlib import Path

from skypoint_tools.generate import catalogue as generator
from skypoint_tools.paths import LIBRARY

OWN_STARS = Path(__file__).parents[2] / "docs" / "examples" / "stars.csv"
FORMS = "replaced", "empty", "absent"


def library_copy(folder, *left_out):
    """A folder to import `skypoint` from, as source, without the files or rooms named."""
    ignored = shutil.ignore_patterns("__pycache__", *left_out)
    shutil.copytree(LIBRARY, folder / "skypoint", ignore=ignored)
    return folder


def library_with_stars(folder, form):
    """As `library_copy`, with the star tables in one of FORMS; OWN_STARS is what replaces them."""
    library_copy(folder)
    if form == "absent":
        for table in (generator.FIRST_STARS, generator.SECOND_STARS):
            (folder / "skypoint" / table).unlink()
    else:
        words = ["--stars", str(OWN_STARS)] if form == "replaced" else ["--no-stars"]
        assert generator.main([*words, "--library", str(folder / "skypoint")]) == 0
    return folder
