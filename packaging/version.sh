#!/bin/sh
# Prints the version, which batten.h alone states.
sed -n 's/^#define BATTEN_VERSION "\(.*\)"$/\1/p' engine/batten.h
