#!/bin/bash
# Renders the committed icons from assets/icon/modemdesk.svg.
set -euo pipefail
cd "$(dirname "$0")/../assets/icon"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for size in 16 24 32 48 64 128 256; do
    rsvg-convert -w $size -h $size -o $size.png modemdesk.svg
done
icotool --create -o modemdesk.ico {16,24,32,48,64}.png --raw 256.png

# A macOS icon leaves a tenth of its canvas empty on each side.
for size in 16 32 128 256 512 1024; do
    margin=$((size / 10))
    rsvg-convert --page-width $size --page-height $size --left $margin --top $margin \
        -w $((size - 2 * margin)) -h $((size - 2 * margin)) -o "$work/$size.png" modemdesk.svg
done
png2icns ../../packaging/macos/modemdesk.icns "$work"/*.png
