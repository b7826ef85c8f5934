#!/usr/bin/env bash
# build-gmp.sh SOURCE PREFIX: builds GMP for WebAssembly, and installs it under an absolute path.
set -euo pipefail
compiler=$(realpath "$(dirname "${BASH_SOURCE[0]}")/cc")
cd "$1"
mkdir -p doc && touch doc/Makefile.in # Debian leaves the manual out

# Limbs are 64 bits wide, as they are natively, so that an integer costs a run the same on both.
# WASI has no signals, with which GMP reports a division by zero.
./configure --host=none --prefix="$2" --disable-assembly --disable-shared limb_standard=longlong \
    CC="$compiler" AR=llvm-ar RANLIB=llvm-ranlib NM=llvm-nm CC_FOR_BUILD=cc \
    CFLAGS='-O2 -D_WASI_EMULATED_SIGNAL'
make -j "$(nproc)" install SUBDIRS='mpn mpz mpq mpf printf scanf rand'
