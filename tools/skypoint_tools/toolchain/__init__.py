"""Turns a script that imports skypoint into a few files for a calculator or a board.

One front end serves both. Its steps, in order, and the modules that do them:

1. Read. `modules` loads each module that is asked for, with the help of `reading` and `stripping`.
2. Resolve. `resolving` gives every global a flat name, which is unique in the whole program.
3. Drop what is unused. `shaking` keeps the top-level statements, called units, that the script
   reaches. `bodies` decides which planets and stars it needs, and `inlining` removes constants.
4. Shorten names, in `renaming`. `reflection` says when that would be unsafe.

A back end then divides the units into files, and `stamps` writes them. `calculator` makes minified
source, of the user's modules too. `board` makes .mpy files, and leaves the user's modules apart.
"""
