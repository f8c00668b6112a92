"""Known-answer cases, one module a topic, in the device subset. Importing a topic runs it.

Most are the worked examples of the texts in docs/sources.md, recomputed in double precision. Where
a text prints a wrong figure, a comment gives it. `skypoint check` runs them.
"""
