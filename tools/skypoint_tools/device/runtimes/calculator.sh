#!/usr/bin/env bash
# Builds a stand-in for a graphing calculator's Python: 32-bit words, doubles, and only `math`.
# Usage, from the root of MicroPython's source: calculator.sh OUTPUT_FILE
set -euo pipefail
output=$(realpath -m "$1")
scratch=$(mktemp -d); trap 'rm -rf "$scratch"' EXIT

# Some modules cannot be configured out of the Unix port, so they are unregistered, in a copy.
mkdir "$scratch/ports" "$scratch/variant"
cp -r py extmod shared "$scratch"
tar -c --exclude='build*' ports/unix | tar -x -C "$scratch"
ln -s "$PWD/lib" "$PWD/tools" "$PWD/mpy-cross" "$PWD/drivers" "$scratch"
cd "$scratch"
sed -i -E '/^MP_REGISTER_(EXTENSIBLE_)?MODULE\(/{/MP_QSTR_(math|builtins|__main__),/!d}' \
  py/*.c extmod/*.c ports/unix/*.c
# Without this, `input` crashes at the end of the input; 4 is Ctrl-D, which raises EOFError.
sed -i 's/^    vstr_add_str(vstr, line);/    if (!line) return 4;\n&/' ports/unix/mphalport.h

cp ports/unix/variants/minimal/mpconfigvariant.mk variant
cat > variant/mpconfigvariant.h <<'END'
// Whatever is not listed is off: property, bytearray, str.encode, f-strings, `:=`, module
// __getattr__, and the constant tuples that save heap only from MicroPython 1.19 on.
#define MICROPY_CONFIG_ROM_LEVEL (MICROPY_CONFIG_ROM_LEVEL_MINIMUM)
#define MICROPY_EMIT_X86 (0)
#define MICROPY_EMIT_X64 (0)
#define MICROPY_EMIT_THUMB (0)
#define MICROPY_EMIT_ARM (0)
#define MICROPY_FLOAT_IMPL (MICROPY_FLOAT_IMPL_DOUBLE)
#define MICROPY_LONGINT_IMPL (MICROPY_LONGINT_IMPL_MPZ)
#define MICROPY_ERROR_REPORTING (MICROPY_ERROR_REPORTING_NORMAL)
#define MICROPY_COMP_CONST_FOLDING (1)
#define MICROPY_COMP_DOUBLE_TUPLE_ASSIGN (1)
#define MICROPY_ENABLE_COMPILER (1)
#define MICROPY_ENABLE_EXTERNAL_IMPORT (1)
#define MICROPY_ENABLE_SOURCE_LINE (1)
#define MICROPY_FULL_CHECKS (1)
#define MICROPY_HELPER_REPL (1)
#define MICROPY_KBD_EXCEPTION (1)
#define MICROPY_PY_BUILTINS_ENUMERATE (1)
#define MICROPY_PY_BUILTINS_FILTER (1)
#define MICROPY_PY_BUILTINS_INPUT (1)
#define MICROPY_PY_BUILTINS_MIN_MAX (1)
#define MICROPY_PY_BUILTINS_REVERSED (1)
#define MICROPY_PY_BUILTINS_SET (1)
#define MICROPY_PY_BUILTINS_SLICE (1)
#define MICROPY_PY_BUILTINS_STR_COUNT (1)
#define MICROPY_PY_BUILTINS_STR_OP_MODULO (1)
#define MICROPY_PY_BUILTINS_STR_UNICODE (1)
#define MICROPY_PY_MATH (1)
#define MICROPY_PY_SYS (1)
END

flags=(-Wno-error) words=()
if [ "$(uname -m)" = x86_64 ]; then
  flags+=(-msse2 -mfpmath=sse) words=(MICROPY_FORCE_32BIT=1)
fi
make -s -j"$(nproc)" -C ports/unix VARIANT_DIR="$scratch/variant" BUILD=build \
  CFLAGS_EXTRA="${flags[*]}" "${words[@]}"
cp ports/unix/build/micropython "$output"
