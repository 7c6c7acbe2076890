#!/bin/bash
# Prints what modemctl says on a disk that is full and then read-only, and what is left afterwards.
# Usage: unshare -rm disks.sh MODEMCTL, in an empty folder.
set -eu
export LANGUAGE=en
modemctl=$1
ctl() { "$modemctl" --port "$port" --data-dir "${folder:-disk/data}" "$@"; }
say() { ctl "$@" 2>&1 >/dev/null | sed -n 1p; }
archived() { echo "archived: $(ctl sms export --offline | grep -c Note)"; }

mkdir disk
mount -t tmpfs -o size=2m none disk
coproc "$modemctl" simulate generic --tcp --stdin --step 'sms 555 Note one'
trap 'kill $COPROC_PID' EXIT
read -r port <&"${COPROC[0]}"
ctl sms archive >/dev/null
echo Note >disk/site.html
echo 'sms 555 Note two' >&"${COPROC[1]}"

cat /dev/zero >disk/filler 2>/dev/null || true
say sms archive
folder=disk/new say permissions
say catalog list --trace disk/trace
"$modemctl" --demo report disk/site.html --samples 0 2>&1 | sed -n 1p
rm disk/filler
echo "old report: $(grep -c Note disk/site.html), partial: $(find disk -name '*.partial' | wc -l)"

mount -o remount,ro disk
say sms archive
folder=disk/other say permissions
ctl doctor | sed -n 1p
mount -o remount,rw disk

archived
ctl sms archive >/dev/null
archived
