#!/bin/bash
# Builds one fuzzer per target into $OUT. ClusterFuzzLite runs this from the project's root, and
# sets CXX, CXXFLAGS, LIB_FUZZING_ENGINE, OUT and WORK.
set -euo pipefail

# The packaged RapidCheck, GoogleTest and fmt are built on libstdc++.
export CXXFLAGS=${CXXFLAGS//-stdlib=libc++/-stdlib=libstdc++}
build=$WORK/ladder

# An RPATH, unlike a RUNPATH, also serves the libraries that those in lib/ load in turn.
cmake -S . -B "$build" -G Ninja -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 \
  -DLADDER_TESTS=OFF -DLADDER_FUZZ=ON -DLADDER_FUZZ_ENGINE="$LIB_FUZZING_ENGINE" \
  -DCMAKE_EXE_LINKER_FLAGS=-Wl,--disable-new-dtags \
  -DCMAKE_BUILD_WITH_INSTALL_RPATH=ON -DCMAKE_INSTALL_RPATH="\$ORIGIN/lib"
cmake --build "$build" --target fuzzers

# The image that runs the fuzzers has the C library and none of the packages.
mkdir -p "$OUT/lib"
ldd "$build/fuzz/ladder_fuzz" |
  awk '$2 == "=>" && $1 !~ /^lib(c|m|dl|rt|pthread|resolv)\.so/ { print $3 }' |
  xargs cp --dereference --target-directory "$OUT/lib"

"$build/fuzz/ladder_fuzz_inputs" list | while read -r target kind; do
  cp "$build/fuzz/ladder_fuzz" "$OUT/fuzz-$target"
  zip --quiet --junk-paths "$OUT/fuzz-${target}_seed_corpus.zip" "fuzz/seeds/$target"/*
  printf '[libfuzzer]\nmax_len = 2048\n' >"$OUT/fuzz-$target.options"
  if [[ $kind == text ]]; then cp fuzz/readers.dict "$OUT/fuzz-$target.dict"; fi
done
