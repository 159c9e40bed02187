#!/bin/sh
# Makes the Debian package, and draws from its unpacked files.
# shellcheck source=tests/install/common.sh
. "$SOURCE/tests/install/common.sh"
skip_without dpkg-shlibdeps file qpdf mutool

cpack --config "$BUILD/CPackConfig.cmake" -B "$scratch"
dpkg-deb --field relief_*.deb Depends >depends
grep libhpdf depends
grep zlib1g depends
if grep -e freetype -e lmodern depends; then exit 1; fi
dpkg-deb --extract relief_*.deb root
check_prefix root/usr
