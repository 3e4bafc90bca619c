#!/bin/sh
# install.sh install|uninstall PREFIX DESTDIR [BUILD]. Both actions walk the one list at the end.
set -eu
action=$1 prefix=${2%/} root=$3${2%/} build=${4:-build}
version=$(sh packaging/version.sh)

case $prefix in
  /* | '') ;;
  *) echo "PREFIX must be an absolute path, but is '$prefix'" >&2; exit 2 ;;
esac

# place TARGET COMMAND...: clears the target, and to install, runs the command with the target after it.
place() {
  target=$root/$1
  shift
  rm -f "$target"
  [ "$action" = install ] || return 0
  (umask 022 && mkdir -p "$(dirname "$target")" && "$@" "$target")
}

# describe NAME DESCRIPTION REQUIRES LIBRARIES FILE: writes a pkg-config file.
describe() {
  cat > "$5" << END
prefix=$(printf %s "$prefix" | sed 's/ /\\ /g')

Name: $1
Description: $2
Version: $version
Requires: $3
Cflags: -I\${prefix}/include
Libs: -L\${prefix}/lib -l$1 $4
END
}

# version_for_cmake FILE: every release serves a project that asks for an earlier one.
version_for_cmake() {
  cat > "$1" << END
set(PACKAGE_VERSION $version)
if(NOT PACKAGE_FIND_VERSION VERSION_GREATER PACKAGE_VERSION)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_FIND_VERSION VERSION_EQUAL PACKAGE_VERSION)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
END
}

iconv=
[ "$(uname)" != Darwin ] || iconv="-liconv "

place bin/batten install "$build/bin/batten"
place include/batten.h install -m 644 engine/batten.h
place include/batten_lua.h install -m 644 bindings/batten_lua.h
place lib/libbatten.a install -m 644 "$build/lib/libbatten.a"
place lib/libbatten-lua.a install -m 644 "$build/lib/libbatten-lua.a"
place "lib/libbatten.so.$version" install -m 644 "$build/lib/libbatten.so"
place lib/libbatten.so.1 ln -s "libbatten.so.$version"
place lib/libbatten.so ln -s libbatten.so.1
place lib/lua/5.4/batten.so install -m 644 "$build/lib/batten.so"
place lib/pkgconfig/batten.pc describe batten "Smooth curves through points" "" -lm
place lib/pkgconfig/batten-lua.pc describe batten-lua "Batten for a host's Lua 5.4 state" "batten lua5.4" "$iconv-lm"
place lib/cmake/Batten/BattenConfig.cmake install -m 644 packaging/BattenConfig.cmake
place lib/cmake/Batten/BattenConfigVersion.cmake version_for_cmake
place share/man/man1/batten.1 install -m 644 docs/batten.1
place share/batten/batten.lua install -m 644 scripts/definitions/batten.lua
for page in README.md docs/*.md docs/*.svg docs/*.png docs/*.json docs/recipes/*; do
  place "share/doc/batten/$page" install -m 644 "$page"
done

[ "$action" = install ] ||
  (cd "${root:-/}" && rmdir lib/cmake/Batten share/batten share/doc/batten/docs/recipes share/doc/batten/docs share/doc/batten) 2> /dev/null || true
if [ -z "$3" ] && [ "$(id -u)" = 0 ] && [ "$prefix" = /usr -o "$prefix" = /usr/local ]; then ldconfig || true; fi
echo "Batten $version is ${action}ed (${root:-/})."
