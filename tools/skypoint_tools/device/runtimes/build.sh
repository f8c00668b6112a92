#!/usr/bin/env bash
# Usage: build.sh FOLDER NAME...
# Builds the named runtimes into FOLDER. MicroPython comes from Debian 13's source packages.
set -euo pipefail
recipes=$(dirname "$(realpath "$0")")
out=$(realpath "$1")
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
jobs=-j$(nproc)

install_packages() {
  if dpkg -s "$@" >/dev/null 2>&1; then return; fi
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if [ "$(id -u)" != 0 ]; then as_root=(sudo "${as_root[@]}"); fi
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@"
}

# A private package list leaves the machine's own apt set-up untouched.
trixie() {
  apt-get -qq -o "Dir::Etc::sourcelist=$scratch/sources.list" -o Dir::Etc::sourceparts=- \
    -o "Dir::State::lists=$scratch/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= \
    -o "APT::Sandbox::User=$(id -un)" "$@"
}

enter_micropython() {
  if [ ! -d mp ]; then
    install_packages build-essential xz-utils
    if [ "$(uname -m)" = x86_64 ]; then install_packages gcc-multilib; fi
    local mirror key=/usr/share/keyrings/debian-archive-keyring.gpg
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -v security | sed -n 1p)
    printf "%s [signed-by=$key] %s trixie main\n" deb "$mirror" deb-src "$mirror" >sources.list
    mkdir -p lists/partial
    trixie update
    trixie source --download-only micropython
    mkdir mp
    tar xf micropython_*.orig.tar.xz -C mp --strip-components=1
    make -s "$jobs" -C mp/mpy-cross
  fi
  cd mp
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

pico() {
  install_packages cmake gcc-arm-none-eabi libnewlib-arm-none-eabi libstdc++-arm-none-eabi-newlib
  enter_micropython
  # Debian's tarball has no submodules: link in the SDK and TinyUSB, and leave TLS out.
  trixie download pico-sdk-source tinyusb-source
  for deb in ./*.deb; do dpkg-deb -x "$deb" unpacked; done
  rm -r lib/pico-sdk lib/tinyusb
  ln -s "$PWD/unpacked/usr/src/pico-sdk" "$PWD/unpacked/usr/src/tinyusb" lib/
  touch lib/micropython-lib/README.md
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
    pico) pico ;;
    mpy-cross-1.9.4) old_compiler ;;
    indi_*) install_packages indi-bin ;;
  esac
done
