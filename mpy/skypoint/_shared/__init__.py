"""Private helpers that several folders use. They import nothing from the rest of the library."""
