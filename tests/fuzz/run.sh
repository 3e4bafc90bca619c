#!/bin/sh
# Runs each fuzzer with the given libFuzzer options; by default, briefly and with a fixed seed. tests/fuzz/seeds
# holds starting points and past findings. What a run learns stays in build/fuzz.
set -eu
[ $# -gt 0 ] || set -- -seed=1 -runs=2500
for name in ${FUZZERS:-edits bytes table svg json}; do
  corpus=build/fuzz/corpus/$name
  mkdir -p "$corpus"
  [ "$name" = bytes ] && seeds=tests/fixtures || seeds=tests/fuzz/seeds/$name
  if ! "build/fuzz/bin/fuzz-$name" -max_len=1024 -timeout=20 -artifact_prefix="build/fuzz/$name-" "$@" "$corpus" "$seeds" \
    2> "build/fuzz/$name.log"; then
    tail -n 40 "build/fuzz/$name.log"
    exit 1
  fi
  echo "fuzz-$name: $(tail -n 1 "build/fuzz/$name.log")"
done
