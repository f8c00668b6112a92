"""Constellations, and a second catalogue of fainter stars and deep-sky objects."""
