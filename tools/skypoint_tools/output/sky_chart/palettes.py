"""The chart's two sets of colours: dark for a screen, and white for printing."""

from typing import NamedTuple


class Palette(NamedTuple):
    """`skies` has the sky's colour by day, in civil twilight, in later twilight and at night."""

    page: str
    skies: tuple[str, str, str, str]
    rim: str
    caption: str
    grid: str
    figure: str
    constellation: str
    ecliptic: str
    star: str
    planet: str
    deep_sky: str
    target: str
    sun: str
    sun_disc: str
    lit_moon: str
    dark_moon: str


DARK = Palette(
    page="#070b16",
    skies=("#1f4478", "#1b3565", "#14244a", "#0d1630"),
    rim="#46608f",
    caption="#b4c2dc",
    # The lines are translucent, so that they show against a day sky and a night one alike.
    grid="rgba(170,200,255,0.25)",
    figure="rgba(170,200,255,0.32)",
    constellation="#9fb6e6",
    ecliptic="#d2b676",
    star="#f4f6ff",
    planet="#ffc56e",
    deep_sky="#6fd6c0",
    target="#ff94c6",
    sun="#ffe45c",
    sun_disc="#ffe45c",
    lit_moon="#f4f6ff",
    dark_moon="#2a3a5c",
)

# Every colour of text is dark enough to read from a printer that has only black ink.
WHITE = Palette(
    page="#ffffff",
    skies=("#ffffff", "#ffffff", "#ffffff", "#ffffff"),
    rim="#000000",
    caption="#000000",
    grid="#b4b4b4",
    figure="#98a4b8",
    constellation="#44598c",
    ecliptic="#8a6a14",
    star="#000000",
    planet="#b04a00",
    deep_sky="#006b58",
    target="#c00060",
    sun="#8a5a00",
    sun_disc="#ffe45c",
    lit_moon="#ffffff",
    dark_moon="#555555",
)
