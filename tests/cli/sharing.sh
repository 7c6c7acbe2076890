#!/bin/bash
# Shares a simulated modem's uplink for real, between network namespaces, and prints what gets through.
# Usage: unshare -rnm sharing.sh MODEMCTL, in an empty folder.
#
#   first, second -- lan [this computer] wwan -- server
#                                        wifi -- nowhere, but it is the preferred route
set -eu
PATH=$PATH:/usr/sbin
modemctl=$1
trap 'kill $(jobs -p) 2>/dev/null' EXIT
mount -t tmpfs none /run
mkdir /run/netns

ip link set lo up
echo 0 >/proc/sys/net/ipv4/ip_forward
ip link add lan type bridge
ip address add 192.168.8.1/24 dev lan
ip link set lan up
plug() { # NAMESPACE OUR-END ADDRESS [MAC]
    ip netns add "$1"
    ip link add "$2" type veth peer name eth0 ${4:+address $4} netns "$1"
    ip link set "$2" up
    ip -n "$1" address add "$3" dev eth0
    ip -n "$1" link set eth0 up
}
for number in 21 34; do
    plug "device$number" "lan$number" "192.168.8.$number/24" "02:00:00:00:08:$number"
    ip link set "lan$number" master lan
    ip -n "device$number" route add default via 192.168.8.1
done
plug server wwan 198.51.100.24/28
plug nowhere wifi 192.0.2.1/24
ip -n server link set lo up
ip -n server address add 203.0.113.53/32 dev lo
ip -n server address add 203.0.113.80/32 dev lo
# With a way back, the server would see a device that was forwarded without translation.
ip -n server route add default via 198.51.100.23 onlink dev eth0
ip address add 198.51.100.23/28 dev wwan
ip address add 192.0.2.2/24 dev wifi
ip route add default via 192.0.2.1 metric 10
ip route add default via 198.51.100.24 metric 700

# Tells each caller its address, and answers every name with the server's.
serve='
import socket, sys, threading
def names():
    dns = socket.socket(type=socket.SOCK_DGRAM)
    dns.bind(("203.0.113.53", 53))
    while True:
        query, caller = dns.recvfrom(512)
        dns.sendto(query[:2] + bytes.fromhex("8180 0001 0001 0000 0000") + query[12:]
                   + bytes.fromhex("c00c 0001 0001 00000001 0004 cb007150"), caller)
if sys.argv[1:]:
    threading.Thread(target=names, daemon=True).start()
listener = socket.create_server(("", 443))
while True:
    line, (address, _) = listener.accept()
    try:
        line.sendall(address.encode())
    except OSError:
        pass
    line.close()'
ip netns exec server python3 -c "$serve" names >&2 &
python3 -c "$serve" >&2 &

seen() { # DEVICE ADDRESS [SECONDS]
    ip netns exec "device$1" timeout "${3:-20}" bash -c "cat </dev/tcp/$2/443" 2>/dev/null || printf nothing
}
wait_for() { until "$@"; do sleep 0.05; done; }
reaches() { [ "$(seen "$1" "$2")" != nothing ]; }
state() { nft list ruleset; ip -4 rule; ip -4 route show table all; cat /proc/sys/net/ipv4/conf/*/forwarding; }
is_as_before() { [ "$(state)" = "$before" ]; }
verdict() { is_as_before && echo "$1: as before" || echo "$1: changed"; }
has_passes() { [ "$(nft list ruleset | grep -c '02:00:00:00:08')" = "$1" ]; }
ctl() { "$modemctl" --data-dir data --port "$port" "$@"; }
share() {
    "$modemctl" --data-dir data --port "$port" share lan "$@" >&2 &
    sharing=$!
    wait_for has_passes 1
}

coproc "$modemctl" simulate me3630 --tcp --step calm
read -r port <&"${COPROC[0]}"
wait_for reaches 21 192.168.8.1
wait_for ip netns exec server bash -c 'cat </dev/tcp/203.0.113.80/443' >&2
ctl data up >&2
ctl data status --check example.test --json |
    python3 -c 'import json, sys; print("checks:", *(json.dumps(hop["ok"]) for hop in json.load(sys.stdin)["path"][-2:]))'
before=$(state)

ctl permissions allow share --device 02-00-00-00-08-21 >&2
ctl permissions deny share --device 02:00:00:00:08:34 >&2
share
echo "allowed, server sees: $(seen 21 203.0.113.80)"
echo "denied, server sees: $(seen 34 203.0.113.80 2)"
echo "denied, host sees: $(seen 34 192.168.8.1)"
ctl permissions revoke 1 >&2
wait_for has_passes 0
echo "revoked, server sees: $(seen 21 203.0.113.80 2)"
echo "revoked, host sees: $(seen 21 192.168.8.1)"
kill $sharing
wait $sharing
verdict "after a stop"

share --allow 02:00:00:00:08:21
kill -KILL $sharing
wait_for flock -n /run/modemdesk-share true
verdict "after a kill"

share --allow 02:00:00:00:08:21
kill -KILL $(cat /proc/$sharing/task/*/children) $sharing
wait_for flock -n /run/modemdesk-share true
verdict "after the helper's kill"
ctl share --clean >&2
verdict "after cleaning up"
