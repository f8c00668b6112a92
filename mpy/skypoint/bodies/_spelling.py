"""Reading Greek letters, Bayer designations and pasted names. A plain name never loads this."""

from skypoint._shared.typeset import plain_marks
from skypoint.bodies._records import CONSTELLATIONS, LETTERS

# In the order of CONSTELLATIONS.
GENITIVES = (
    "andromedae aquilae aquarii arae arietis aurigae bootis canismajoris canisminoris "
    "canumvenaticorum capricorni carinae cassiopeiae centauri cephei ceti circini cancri columbae "
    "coronaeborealis crucis corvi cygni doradus draconis eridani geminorum gruis herculis hydrae "
    "hydri indi leonis leporis librae lupi lyncis lyrae muscae octantis ophiuchi orionis pavonis "
    "pegasi persei phoenicis pictoris piscisaustrini puppis reticuli scorpii serpentis sagittae "
    "sagittarii tauri telescopii trianguliaustralis trianguli tucanae ursaemajoris ursaeminoris "
    "velorum virginis "
)
_OTHER_FORMS = {"alf": "alpha", "alfa": "alpha", "tet": "theta", "ksi": "xi", "khi": "chi"}
# Superscripts, Boötes's vowel, the second forms of ε, θ and φ, and the micro sign.
_TYPESET = {
    0xB9: "1", 0xB2: "2", 0xB3: "3", 0xF6: "o", 0xD6: "o", 0x3F5: "epsilon", 0x3D1: "theta",
    0x3D5: "phi", 0xB5: "mu",
}  # fmt: skip
# What SIMBAD puts before a star, a variable star and a common name.
_PREFIXES = "*", "v*", "name "


def bare_name(name: str) -> str:
    """A pasted name in lower-case ASCII, without SIMBAD's prefix or a remark in brackets."""
    name = " ".join(in_ascii(name).lower().split())
    for prefix in _PREFIXES:
        if name.startswith(prefix):
            name = name[len(prefix) :]
    return (name.split("(")[0] if name.endswith(")") else name).strip()


def in_ascii(name: str) -> str:
    """A name as pasted, with Greek letters spelled out and typeset marks made plain."""
    text = ""
    for character in plain_marks(name):
        code = ord(character)
        if 0x391 <= code <= 0x3A9 or 0x3B1 <= code <= 0x3C9:
            place = (code - 0x391) % 32
            # Unicode has a second sigma after rho.
            character = LETTERS.split()[place - 1 if place > 17 else place]
        text += _TYPESET.get(code, character)
    return text


def bayer_designation(key: str) -> tuple[int, int, int] | None:
    """A squeezed name as (place in LETTERS, superscript or 0, place in CONSTELLATIONS)."""
    for endings in (GENITIVES, CONSTELLATIONS.lower()):
        for constellation, ending in enumerate(endings.split()):
            if key.endswith(ending):
                start = key[: -len(ending)]
                typed = start.rstrip("0123456789")
                superscript = int(start[len(typed) :] or "0", 10)
                typed = _OTHER_FORMS.get(typed, typed)
                for place, letter in enumerate(LETTERS.lower().split()):
                    if letter == typed or (len(typed) > 2 and letter.startswith(typed)):
                        return place, superscript, constellation
    return None
