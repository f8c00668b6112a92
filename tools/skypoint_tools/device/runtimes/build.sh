#!/usr/bin/env bash
# Usage: build.sh FOLDER NAME...
# Builds the named runtimes into FOLDER. MicroPython comes from Debian's source packages.
# It installs $APT_PACKAGES and nothing else: the caller has told the user what those are.
set -euo pipefail
recipes=$(dirname "$(realpath "$0")")
out=$(realpath "$1")
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
jobs=-j$(nproc)

if [ -n "${APT_PACKAGES:-}" ]; then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  if [ "$(id -u)" != 0 ]; then as_root=(sudo "${as_root[@]}"); fi
  "${as_root[@]}" apt-get update -qq
  # shellcheck disable=SC2086
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends $APT_PACKAGES
fi

# A private package list leaves the machine's own apt set-up untouched.
debian() {
  apt-get -qq -o "Dir::Etc::sourcelist=$scratch/sources.list" -o Dir::Etc::sourceparts=- \
    -o "Dir::State::lists=$scratch/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= \
    -o "APT::Sandbox::User=$(id -un)" "$@"
}

unpack_source() { # Debian release, package
  local mirror key=/usr/share/keyrings/debian-archive-keyring.gpg
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -v security | sed -n 1p)
  printf "%s [signed-by=$key] %s $1 main\n" deb "$mirror" deb-src "$mirror" >>sources.list
  mkdir -p lists/partial "$2"
  debian update
  debian source --download-only "$2/$1"
  tar xf "$2"_*.orig.tar.xz -C "$2" --strip-components=1
}

enter_micropython() {
  if [ ! -d micropython ]; then
    unpack_source trixie micropython
    touch micropython/lib/micropython-lib/README.md # The build takes this for the submodule.
    make -s "$jobs" -C micropython/mpy-cross
  fi
  cd micropython
}

# Renaming last means that an interrupted build leaves nothing that looks whole.
keep() {
  cp "$1" "$out/$2.part"
  mv "$out/$2.part" "$out/$2"
}

unix_port() { # name, FLOAT or DOUBLE, more C flags
  local flags="-DMICROPY_FLOAT_IMPL=MICROPY_FLOAT_IMPL_$2 -Wno-error -ffp-contract=off ${3:-}"
  local words=0
  if [ "$(uname -m)" = x86_64 ]; then
    flags+=" -msse2 -mfpmath=sse" # x87 would keep extra precision and hide rounding.
    words=1
  fi
  enter_micropython
  make -s "$jobs" -C ports/unix BUILD="build-$1" FROZEN_MANIFEST= MICROPY_PY_BTREE=0 \
    MICROPY_PY_FFI=0 MICROPY_PY_SSL=0 MICROPY_SSL_MBEDTLS=0 MICROPY_PY_THREAD=0 \
    MICROPY_FORCE_32BIT=$words CFLAGS_EXTRA="$flags"
  keep "ports/unix/build-$1/micropython" "micropython-$1"
}

calculator() {
  enter_micropython
  bash "$recipes/calculator.sh" "$scratch/calculator"
  keep "$scratch/calculator" micropython-calculator
}

old_core() {
  unpack_source bookworm firmware-microbit-micropython
  cd firmware-microbit-micropython
  bash "$recipes/old_core.sh" "$scratch/old-core"
  keep "$scratch/old-core" micropython-old-core
}

# Keeps the built tree, so that freezing a library into it compiles only one more file.
cortex_m3() {
  enter_micropython
  cp -r "$recipes/cortex_m3" ports/qemu/boards/SKYPOINT
  make -s "$jobs" -C ports/qemu BOARD=SKYPOINT BUILD=build \
    FROZEN_MANIFEST="\"freeze('boards/SKYPOINT', '_boot.py')\""
  rm -r ports/qemu/build/{frozen_*,firmware.*}
  tar cf cortex-m3.tar --format=pax py extmod shared drivers ports/qemu tools/*.py \
    lib/{crypto-algorithms,libm,littlefs,micropython-lib,oofatfs,re1.5,uzlib} \
    mpy-cross/{mpy_cross,build/mpy-cross}
  keep cortex-m3.tar cortex-m3.tar
}

pico() {
  enter_micropython
  # Debian's tarball has no submodules: link in the SDK and TinyUSB, and leave TLS out.
  debian download {pico-sdk,tinyusb}-source/trixie
  for deb in ./*.deb; do dpkg-deb -x "$deb" unpacked; done
  rm -r lib/pico-sdk lib/tinyusb
  ln -s "$PWD/unpacked/usr/src/pico-sdk" "$PWD/unpacked/usr/src/tinyusb" lib/
  sed -i 's/^set(MICROPY_SSL_MBEDTLS ON)/set(MICROPY_SSL_MBEDTLS OFF)/
          /mbedtls\/mbedtls_port.c/d; /micropy_lib_mbedtls/d' ports/rp2/CMakeLists.txt
  sed -i -E 's/(#define MICROPY_(SSL_MBEDTLS|PY_HASHLIB_SHA1|PY_CRYPTOLIB) +)\(1\)/\1(0)/' \
    ports/rp2/mpconfigport.h
  printf '%s\n' 'freeze("$(PORT_DIR)/modules")' 'include("$(MPY_DIR)/extmod/asyncio")' >manifest.py
  cmake -S ports/rp2 -B pico -DMICROPY_BOARD=RPI_PICO -DPICO_NO_PICOTOOL=1 \
    -DMICROPY_FROZEN_MANIFEST="$PWD/manifest.py"
  make -s "$jobs" -C pico
  "$PYTHON" tools/uf2conv.py -f 0xe48bff56 -b 0x10000000 -c -o pico.uf2 pico/firmware.bin
  keep pico.uf2 pico.uf2
}

old_compiler() {
  "$PYTHON" -m pip install --quiet --no-deps --target old mpy-cross==1.9.4
  chmod +x old/mpy_cross/mpy-cross
  keep old/mpy_cross/mpy-cross mpy-cross-1.9.4
}

for name; do
  cd "$scratch"
  case $name in
    f64) unix_port f64 DOUBLE ;;
    f32) unix_port f32 FLOAT ;;
    f30) unix_port f30 FLOAT "-DMICROPY_OBJ_REPR=MICROPY_OBJ_REPR_C -Dmp_int_t=int -Dmp_uint_t=unsigned" ;;
    calculator) calculator ;;
    old-core) old_core ;;
    pico) pico ;;
    cortex-m3) cortex_m3 ;;
    mpy-cross-1.9.4) old_compiler ;;
    indi_*) ;; # Their package is all that they need.
  esac
done
