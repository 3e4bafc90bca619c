#!/bin/sh
# deb.sh [BUILD]: packs a build as build/batten_VERSION_ARCH.deb. MAINTAINER may give a name and an address.
set -eu
umask 022
version=$(sh packaging/version.sh) architecture=$(dpkg --print-architecture)
tree=$PWD/build/deb/debian/batten

rm -rf build/deb
sh packaging/install.sh install /usr "$tree" "${1:-build}" > /dev/null
strip --strip-unneeded "$tree/usr/bin/batten" "$tree/usr/lib/libbatten.so.$version" "$tree/usr/lib/lua/5.4/batten.so"
gzip -9n "$tree/usr/share/man/man1/batten.1"
mkdir -p "$tree/DEBIAN"

# dpkg-shlibdeps wants to stand beside a control file, if only an empty one.
: > build/deb/debian/control
libraries=$(cd build/deb && dpkg-shlibdeps -O "$tree/usr/bin/batten" "$tree/usr/lib/libbatten.so.$version")

echo "libbatten 1 batten (>= $version)" > "$tree/DEBIAN/shlibs"
echo "activate-noawait ldconfig" > "$tree/DEBIAN/triggers"
cat > "$tree/DEBIAN/control" << END
Package: batten
Version: $version
Architecture: $architecture
Maintainer: ${MAINTAINER:-The Batten project}
Installed-Size: $(du -sk "$tree/usr" | cut -f 1)
Depends: ${libraries#shlibs:Depends=}, lua-argparse, lua-zlib, lua-expat
Recommends: gnuplot-nox, xdg-utils
Suggests: lua5.4, liblua5.4-dev
Section: math
Priority: optional
Description: Lua-scriptable interpolation engine
 Akima's methods, cubic splines and animation curves, as a program, a C
 library with its headers, and a module for Lua 5.4.
END
dpkg-deb --root-owner-group --build "$tree" "build/batten_${version}_$architecture.deb"
