#!/bin/bash
# Usage: packaging/macos/app.sh PROGRAMS. Lays out ModemDesk.app, unsigned. It needs no Mac.
programs=$(cd "${1:?give the folder of the programs}" && pwd) || exit
# shellcheck source=packaging/common.sh
source "$(dirname "$0")/../common.sh"

contents=$dist/ModemDesk.app/Contents
rm -rf "$dist/ModemDesk.app"
copy_programs "$programs" "$contents/MacOS"
write_documents "$contents/Resources/manual" aarch64-apple-darwin
cp packaging/macos/modemdesk.icns "$contents/Resources"
sed "s/@VERSION@/$version/" packaging/macos/Info.plist >"$contents/Info.plist"
echo "$dist/ModemDesk.app"
