#!/bin/sh
# Usage: ./install.sh [--remove] [PREFIX]
# PREFIX is /usr/local for root, and ~/.local for others. Removing leaves your data alone.
set -eu
action=install
case ${1:-} in
--remove) action=remove && shift ;;
-*) sed -n '2,3s/^# //p' "$0" >&2 && exit 2 ;;
esac
if [ "$(id -u)" = 0 ]; then prefix=/usr/local; else prefix=$HOME/.local; fi
prefix=$(realpath -m "${1:-$prefix}")
cd "$(dirname "$0")"
[ "$prefix" != "$(pwd -P)" ] || { echo "PREFIX must not be the unpacked folder itself." >&2 && exit 2; }

find bin lib share -type f | while read -r file; do
    if [ $action = remove ]; then
        rm -f "$prefix/$file"
    else
        install -D -m "$(stat -c %a "$file")" "$file" "$prefix/$file"
    fi
done

if [ $action = remove ]; then
    [ ! -d "$prefix/share/doc/modemdesk" ] || find "$prefix/share/doc/modemdesk" -type d -empty -delete
    echo "Removed ModemDesk from $prefix."
    exit
fi
echo "Installed ModemDesk in $prefix."
case :$PATH: in
*:"$prefix/bin":*) ;;
*) echo "Add $prefix/bin to your PATH, or neither the menu nor the shell will find it." ;;
esac
case $prefix in
/usr | /usr/local) echo "Plug the modem in again to get access to it." ;;
*) echo "For access to USB modems, copy $prefix/lib/udev/rules.d/70-modemdesk.rules to /etc/udev/rules.d as root." ;;
esac
