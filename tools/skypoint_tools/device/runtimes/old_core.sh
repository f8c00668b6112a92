#!/usr/bin/env bash
# Builds MicroPython 1.9.2, which uses its heap as the 1.9.4 of Casio and HP calculators does.
# Usage, from the root of the micro:bit firmware's source: old_core.sh OUTPUT_FILE
set -euo pipefail
port=$(dirname "$(realpath "$0")")/old_core
flags=(-std=gnu99 -Os -w -DNDEBUG -fcommon -fno-pie -fno-strict-aliasing -I"$port" -Iinc)
if [ "$(uname -m)" = x86_64 ]; then flags+=(-m32 -msse2 -mfpmath=sse); fi
sources=(source/py/*.c "$port/main.c")
touch inc/mphalport.h inc/extmod/virtpin.h # Included, but nothing in them is needed.

# The table of built-in strings must be made again for this configuration.
{
  sed 's/^Q(.*)/"&"/' inc/py/qstrdefs.h | gcc "${flags[@]}" -E - | sed 's/^"\(Q(.*)\)"/\1/'
  gcc "${flags[@]}" -DNO_QSTR -E "${sources[@]}" | grep -oP 'MP_QSTR_\K\w+' |
    grep -vx NULL | sort -u | sed 's/.*/Q(&)/'
} >strings.h
"${PYTHON:-python3}" source/py/makeqstrdata.py strings.h >inc/genhdr/qstrdefs.generated.h
gcc "${flags[@]}" -no-pie "${sources[@]}" -lm -o "$1"
