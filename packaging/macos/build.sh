#!/bin/bash
# Makes ModemDesk.app for Apple and Intel processors, and its DMG, on a Mac.
# SIGN_AS names a Developer ID; NOTARY_PROFILE, stored by `notarytool store-credentials`, has the DMG notarized.
# shellcheck source=packaging/common.sh
source "$(dirname "$0")/../common.sh"
needs hdiutil:macOS 'lipo:xcode-select --install' 'codesign:xcode-select --install'

export MACOSX_DEPLOYMENT_TARGET=11.0
rustup target add {aarch64,x86_64}-apple-darwin
cargo build --release --locked --target={aarch64,x86_64}-apple-darwin
mkdir "$work/programs" "$work/disk"
for name in "${names[@]}"; do
    lipo -create -output "$work/programs/$name" "$build"/{aarch64,x86_64}-apple-darwin/release/"$name"
done
packaging/macos/app.sh "$work/programs"

# Apple's processors run nothing without a signature, so the fallback is an ad hoc one.
app=$dist/ModemDesk.app
signing=(--force --options runtime --sign "${SIGN_AS:--}")
[ -z "${SIGN_AS:-}" ] || signing+=(--timestamp)
codesign "${signing[@]}" "$app"/Contents/MacOS/{modemctl,modemdesk-share}
codesign "${signing[@]}" "$app"
codesign --verify --deep --strict "$app"

dmg=$dist/modemdesk-$version-macos.dmg
ditto "$app" "$work/disk/ModemDesk.app"
ln -s /Applications "$work/disk/Applications"
hdiutil create -volname ModemDesk -srcfolder "$work/disk" -fs HFS+ -format UDZO -ov "$dmg"
if [ -n "${NOTARY_PROFILE:-}" ]; then
    xcrun notarytool submit "$dmg" --keychain-profile "$NOTARY_PROFILE" --wait
    xcrun stapler staple "$dmg"
fi
echo "$dmg"
