#!/bin/bash
# Has a private ModemManager enable the modem at the tcp:// address $1, and prints its report as JSON.
# Run it under dbus-run-session. It looks at no other device.
set -eu
export DBUS_SYSTEM_BUS_ADDRESS=$DBUS_SESSION_BUS_ADDRESS PATH=$PATH:/usr/sbin
service=org.freedesktop.ModemManager1
socket=abstract:modemdesk-$$
trap 'kill $(jobs -p); wait' EXIT

# In its test mode ModemManager speaks to a Unix socket in place of a serial port.
socat "ABSTRACT-LISTEN:${socket/:/\\:},fork" "TCP:${1#tcp://}" >&2 &
ModemManager --test-session --test-enable --test-no-udev --no-auto-scan --test-no-qrtr \
    --test-no-suspend-resume >&2 &

until grep -q "@$socket" /proc/net/unix; do sleep 0.1; done
gdbus wait --session "$service"
dbus-send --session --print-reply --dest=$service /org/freedesktop/ModemManager1 \
    $service.Test.SetProfile string:sim string:generic "array:string:$socket" >&2

# mmcli cannot wait for a state, so it is asked until the state comes.
until mmcli -m 0 --enable >/dev/null 2>&1; do sleep 0.1; done
until mmcli -m 0 -K | grep -q 'generic.state  *: registered'; do sleep 0.1; done
mmcli -m 0 -J
