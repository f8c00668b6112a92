"""Turns a script that imports skypoint into a few files for a calculator or a board."""
