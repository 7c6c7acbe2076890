#!/bin/bash
# Prints the exit status of a call that needs a password, with a keyring of its own.
# Usage: dbus-run-session keyring.sh MODEMCTL, in an empty folder.
set -eu
export HOME=$PWD XDG_DATA_HOME=$PWD XDG_RUNTIME_DIR=$PWD
printf unlock | gnome-keyring-daemon --unlock --components=secrets >/dev/null 2>&1

modemctl=$1
ctl() { "$modemctl" --data-dir data "$@" >&2; }
call() {
    local status=0
    ctl --port "$port" data up --apn corp --user van </dev/null || status=$?
    echo "$1: $status"
}
coproc "$modemctl" simulate generic --tcp --step 'data apn corp van hunter2'
trap 'kill $COPROC_PID' EXIT
read -r port <&"${COPROC[0]}"

echo hunter2 | ctl data profile save Work --apn corp --user van --keep-password
call kept
ctl data profile delete Work
call deleted
