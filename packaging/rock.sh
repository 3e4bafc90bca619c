#!/bin/sh
# Writes a rockspec whose source is this clone's git URL, and packs the last commit as a source rock, in build/rock.
set -eu
rm -rf build/rock
mkdir -p build/rock
url="git+file://$PWD" awk '/^source = /{print "source = {url = [[" ENVIRON["url"] "]]}"; next} 1' \
  batten-dev-1.rockspec > build/rock/batten-dev-1.rockspec
cd build/rock
luarocks --lua-version 5.4 pack batten-dev-1.rockspec
