#!/bin/bash
# Usage: packaging/windows/build.sh PROGRAMS [TARGET]. Makes the MSI and the portable zip, on Linux.
# PROGRAMS is a folder of programs that were built for TARGET.
programs=$(realpath "${1:?give the folder of the .exe files}")
target=${2:-x86_64-pc-windows-msvc}
# shellcheck source=packaging/common.sh
source "$(dirname "$0")/../common.sh"
needs wixl:wixl msibuild:msitools zip:zip

name=modemdesk-$version-windows-x64
copy_programs "$programs" "$work/$name" .exe
write_documents "$work/$name/manual" "$target"
cp assets/icon/modemdesk.ico packaging/windows/{modemdesk.wxs,Environment.idt} "$work"
cd "$work"

rm -f "$dist/$name.zip"
zip -qr9 "$dist/$name.zip" "$name"
echo "$dist/$name.zip"

find "$name/manual" -type f | sort |
    wixl-heat --prefix "$name/" --var var.Files --directory-ref INSTALLDIR --component-group Manual --win64 >manual.wxs
wixl -a x64 -D Version="$version" -D Files="$name" -D Win64=yes -o "$dist/$name.msi" modemdesk.wxs manual.wxs
# wixl has no element for PATH, so its table and actions are added afterwards.
msibuild "$dist/$name.msi" -i Environment.idt \
    -q "INSERT INTO InstallExecuteSequence (Action, Sequence) VALUES ('RemoveEnvironmentStrings', 3300)" \
    -q "INSERT INTO InstallExecuteSequence (Action, Sequence) VALUES ('WriteEnvironmentStrings', 5200)"
echo "$dist/$name.msi"
