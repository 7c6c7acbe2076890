# shellcheck shell=bash disable=SC2034
# What the packaging scripts share. Each works from the top of the clone and writes into $dist.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
umask 022

version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
build=${CARGO_TARGET_DIR:-$PWD/target}
dist=$build/dist
names=(modemdesk modemctl modemdesk-share)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$dist"

fail() {
    echo "$0: $*" >&2
    exit 1
}

# needs PROGRAM:WHERE-TO-GET-IT...
needs() {
    local need
    for need in "$@"; do
        command -v "${need%%:*}" >/dev/null || fail "${need%%:*} is missing (${need#*:})"
    done
}

# copy_programs FROM TO [EXTENSION]
copy_programs() {
    local name
    mkdir -p "$2"
    for name in "${names[@]}"; do
        [ -f "$1/$name${3:-}" ] || fail "$1/$name${3:-} has not been built"
        install -m 755 "$1/$name${3:-}" "$2"
    done
}

# write_documents FOLDER TARGET: the manual with all that it links to, and the licences.
write_documents() {
    needs 'cargo-about:cargo install --locked --features cli cargo-about'
    mkdir -p "$1"
    {
        printf '%s\n' README.md CHANGELOG.md LICENSE-* docs/*.md
        grep -oh '](\.\./[^)#]*' docs/*.md | cut -c6-
    } | sort -u | tar -cf - -T - | tar -xf - -C "$1" --no-same-owner
    # Offline, cargo-about sees only the crates that are here already.
    cargo fetch --locked --quiet
    cargo about generate --frozen --fail --target "$2" --config packaging/notices/about.toml \
        --output-file "$work/crates.txt" packaging/notices/crates.hbs
    cat packaging/notices/bundled.txt "$work/crates.txt" >"$1/THIRD-PARTY-NOTICES.txt"
}
