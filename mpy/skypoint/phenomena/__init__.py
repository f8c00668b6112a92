"""Eclipses, meetings and the other dates of the sky, from 1900 to 2100."""
