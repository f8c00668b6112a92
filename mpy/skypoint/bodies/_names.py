"""What the catalogue's names are made of."""

# The Greek alphabet, then the Latin letters that the catalogue's stars use, eight characters each.
LETTERS = (
    "alpha   beta    gamma   delta   epsilon zeta    eta     theta   iota    kappa   "
    "lambda  mu      nu      xi      omicron pi      rho     sigma   tau     upsilon "
    "phi     chi     psi     omega   a       G       N       p       q       "
)
# The constellations that have a star in it, four characters each.
CONSTELLATIONS = (
    "And Aql Aqr Ara Ari Aur Boo CMa CMi CVn Cap Car Cas Cen Cep Cet Cir Cnc Col CrB Cru Crv Cyg "
    "Dor Dra Eri Gem Gru Her Hya Hyi Ind Leo Lep Lib Lup Lyn Lyr Mus Oct Oph Ori Pav Peg Per Phe "
    "Pic PsA Pup Ret Sco Ser Sge Sgr Tau Tel TrA Tri Tuc UMa UMi Vel Vir "
)


def squeezed(text: str) -> str:
    """ASCII text in lower case, without the spaces and marks that spellings disagree on."""
    text = text.lower()
    for mark in " '-._":
        text = text.replace(mark, "")
    return text
