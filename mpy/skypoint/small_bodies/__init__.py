"""Comets and asteroids, from their orbital elements."""
