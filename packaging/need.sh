#!/bin/sh
# Installs the Debian packages that the named groups lack. Each is looked for by what it provides, so on another
# system anything installed another way counts.
set -eu

has() { command -v "$1" > /dev/null; }
header() { echo "#include <$1>" | ${CC:-cc} -E -x "${2:-c}" - > /dev/null 2>&1; }
file() { for found in "$@"; do [ -e "$found" ] && return 0; done; return 1; }
rock() { file /usr/share/lua/5.4/"$1".lua /usr/local/share/lua/5.4/"$1".lua; }
native() { file /usr/lib/*/lua/5.4/"$1".so /usr/lib/lua/5.4/"$1".so /usr/local/lib/lua/5.4/"$1".so; }

missing=
want() {
  package=$1
  shift
  case "$missing " in *" $package "*) return ;; esac
  "$@" || missing="$missing $package"
}
premake() { has premake5 || has premake4; }
# shellcheck disable=SC2086 # CC may hold flags, and a wrapper
compiler() { ${CC:-cc} --version > /dev/null 2>&1; }
lua_header() {
  for flag in ${PREMAKE_FLAGS:-}; do
    case $flag in --lua-include=*) file "${flag#*=}/lua.h" && return; echo "There is no lua.h in ${flag#*=}." >&2; exit 1 ;; esac
  done
  header lua5.4/lua.h || header lua.h
}

for group in "$@"; do
  case $group in
    build)
      want gcc compiler
      want libc6-dev header stdio.h
      want premake4 premake
      want liblua5.4-dev lua_header
      want libedit-dev header histedit.h
      want libmicrohttpd-dev header microhttpd.h
      want lua-argparse rock argparse
      want lua-zlib native zlib
      want lua-expat native lxp ;;
    plot) want gnuplot-nox has gnuplot ;;
    test)
      want lua5.4 has lua5.4
      want lua-busted rock busted
      want lua-socket rock socket
      want lua-dkjson rock dkjson
      want python3-jsonschema file /usr/lib/python3/dist-packages/jsonschema
      want pkg-config has pkg-config
      want locales file /usr/share/i18n/locales/de_DE ;;
    bench)
      want g++ has c++
      want libgsl-dev header gsl/gsl_interp.h
      want libboost-math-dev file /usr/include/boost/math/interpolators/makima.hpp
      want libalglib-dev file /usr/include/libalglib/interpolation.h
      want python3-numpy file /usr/lib/python3/dist-packages/numpy
      want python3-scipy file /usr/lib/python3/dist-packages/scipy
      want python3-pandas file /usr/lib/python3/dist-packages/pandas ;;
    example) want libsdl2-dev header SDL2/SDL.h ;;
    fuzz)
      want clang has clang
      want libclang-rt-dev file /usr/lib/llvm-*/lib/clang/*/lib/linux/libclang_rt.fuzzer-*.a ;;
    deb) want dpkg-dev has dpkg-shlibdeps ;;
    rock)
      want lua5.4 has lua5.4
      want luarocks has luarocks
      want zip has zip
      want git has git ;;
    ci)
      want clang-format has clang-format
      want clang-tidy has clang-tidy
      want glslang-tools has glslangValidator
      want chromium has chromium
      want chromium-driver has chromedriver
      want npm has npm
      want lua-check has luacheck
      want abigail-tools has abidiff
      want libsimde-dev header simde/simde-arch.h
      want gcc-aarch64-linux-gnu has aarch64-linux-gnu-gcc
      want libc6-dev-arm64-cross file /usr/aarch64-linux-gnu/include/stdio.h
      want qemu-user has qemu-aarch64
      want gcc-mingw-w64-x86-64 has x86_64-w64-mingw32-gcc
      want wine has wine
      want wine64 file /usr/lib/wine/wine64
      want luajit has luajit
      want libluajit-5.1-dev header luajit-2.1/lua.h
      want lua5.1 has lua5.1
      want liblua5.1-0-dev header lua5.1/lua.h
      want lua5.3 has lua5.3
      want liblua5.3-dev header lua5.3/lua.h
      want cmake has cmake
      want lld has wasm-ld
      want wasi-libc file /usr/include/wasm32-wasi/math.h
      want libclang-rt-dev-wasm32 file /usr/lib/llvm-*/lib/clang/*/lib/wasi/libclang_rt.builtins-wasm32.a
      want love has love
      want libgl1-mesa-dri file /usr/lib/*/dri/swrast_dri.so
      want libgl1 file /usr/lib/*/libGL.so.1
      want xvfb has xvfb-run
      want xauth has xauth ;;
    *) echo "need.sh: there is no group '$group'" >&2; exit 2 ;;
  esac
done
[ -n "$missing" ] || exit 0

give_up() {
  printf '%s\nPlease install these Debian packages, or their equivalents, and try again:\n %s\n' "$1" "$missing" >&2
  exit 1
}

echo "Batten needs these packages, which are missing:$missing"
has apt-get || give_up "There is no apt-get here."
sudo=
if [ "$(id -u)" != 0 ]; then
  has sudo && { sudo -n true 2> /dev/null || { [ -t 0 ] && sudo -v; }; } || give_up "Installing them takes root."
  sudo=sudo
fi
echo "Installing them with apt-get."
$sudo apt-get update -qq || echo "apt-get update failed; trying with the lists that are here." >&2
# shellcheck disable=SC2086 # the list is meant to split
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing > /dev/null ||
  give_up "apt-get failed."
