"""Boards, interpreters and emulators, and the library in the forms that they load."""
