"""Celestial navigation and the compass. A nautical mile is a minute of arc throughout."""
