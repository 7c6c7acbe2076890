#!/bin/bash
# Installs the MSI under wine, and uses both programs on a COM port that leads to the simulator.
# SIMULATOR names a modemctl for Linux; without it one is built.
# shellcheck source=packaging/common.sh
source "$(dirname "$0")/../common.sh"
needs wine:wine Xvfb:xvfb xdotool:xdotool import:imagemagick jq:jq unzip:unzip

if [ -z "${SIMULATOR:-}" ]; then
    cargo build --locked --no-default-features --bin modemctl
    SIMULATOR=$build/debug/modemctl
fi
name=modemdesk-$version-windows-x64
# Without winemenubuilder, wine adds nothing to the user's own menus.
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LANG=C.UTF-8
installed="$WINEPREFIX/drive_c/Program Files/ModemDesk"
trap 'wineserver -k || true; jobs -p | xargs -r kill 2>/dev/null || true; wait; rm -rf "$work"' EXIT

# check WHAT COMMAND...
check() {
    "${@:2}" >/dev/null || fail "not so: $1"
    echo "ok: $1"
}

eventually() {
    local end=$((SECONDS + 120))
    until "$@"; do
        [ $SECONDS -lt $end ] || return 1
        sleep 0.5
    done
}

# gives FILTER ARGUMENT...: whether jq's filter holds for what modemctl prints.
gives() { wine "$installed/modemctl.exe" --json "${@:2}" </dev/null | jq -e "$1"; }
subsystem_is() { x86_64-w64-mingw32-objdump -p "$installed/$1" | grep "^Subsystem.*$2"; }
is_on_path() {
    wine reg query 'HKLM\System\CurrentControlSet\Control\Session Manager\Environment' /v PATH | grep ModemDesk
}
has_polled() { (($(grep -sc '"accepted"' "$WINEPREFIX/drive_c/window.trace") + 0 >= 100)); }
not() { ! "$@"; }
start_menu_entry() { find "$WINEPREFIX/drive_c" -name ModemDesk.lnk | grep .; }
database() { find "$WINEPREFIX/drive_c/users" -path '*/ModemDesk/*' -name modemdesk.db | grep .; }

Xvfb -displayfd 1 -nolisten tcp -screen 0 1400x900x24 >"$work/display" 2>/dev/null &
"$SIMULATOR" simulate me3630 >"$work/port" &
eventually test -s "$work/display" -a -s "$work/port"
DISPLAY=:$(cat "$work/display")
export DISPLAY

wineboot --init 2>/dev/null
x86_64-w64-mingw32-gcc -shared -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" \
    packaging/cross/bcryptprimitives.c -ladvapi32
wine reg add 'HKLM\Software\Wine\Ports' /v COM5 /d "$(head -n1 "$work/port")" /f >/dev/null
# wine reads its ports when it starts.
wineserver -w
wineserver -p 2>/dev/null

check "the MSI installs" wine msiexec /i "$dist/$name.msi" /qn
check "there is an entry in the Start menu" start_menu_entry
check "the programs are on PATH" is_on_path
check "the notices are installed" test -s "$installed/manual/THIRD-PARTY-NOTICES.txt"
check "the window has no console" subsystem_is modemdesk.exe GUI
check "modemctl has one" subsystem_is modemctl.exe CUI

check "status reads the modem on COM5" gives '.modem.dialect == "me3630" and .sim.state == "ready"' --port COM5 status
check "cells has a serving cell" gives '.serving[0].rsrp_dbm < 0' --port COM5 cells
check "a message in three scripts is sent" gives 'length > 0' --port COM5 sms send +12025550142 'Grüße 你好 📡'
check "the archive has it" gives 'any(.text == "Grüße 你好 📡")' --port COM5 sms list
check "the doctor finds the modem registered" \
    gives 'any(.check == "registration" and .ok)' --port COM5 doctor
check "a site report is saved" gives '.masked' --port COM5 report 'C:\site report.html' --mask
check "it names the modem" grep ME3630 "$WINEPREFIX/drive_c/site report.html"
unzip -q "$dist/$name.zip" -d "$work"
check "the zip's modemctl runs the demo" wine "$work/$name/modemctl.exe" --demo status

wine "$installed/modemdesk.exe" --port COM5 --trace 'C:\window.trace' &
window=$!
check "the window polls the modem on COM5" eventually has_polled
check "its title names the modem" eventually xdotool search --name 'ME3630.*ModemDesk'
import -window root "$dist/wine.png"
echo "Look at $dist/wine.png"
xdotool search --name 'ME3630.*ModemDesk' windowfocus --sync
xdotool key alt+F4
check "Alt+F4 closes it" eventually test ! -d /proc/$window
check "its exit status is 0" wait $window

check "the MSI uninstalls" wine msiexec /x "$dist/$name.msi" /qn
check "the programs are gone" test ! -e "$installed/modemdesk.exe"
check "so is the entry in the Start menu" not start_menu_entry
check "PATH is as it was" not is_on_path
check "the user's database is kept" database
