#!/bin/bash
# Usage: packaging/cross/check.sh [windows|macos]. From Debian 12: builds and packages for Windows and
# tries the result under wine, then type-checks for macOS. docs/packaging.md says what it needs.
# shellcheck source=packaging/common.sh
source "$(dirname "$0")/../common.sh"
only=${1:-}
[[ $only =~ ^(windows|macos|)$ ]] || fail "usage: $0 [windows|macos]"

# Debian's Rust comes with the source of the standard library, and so can build it for any target.
debian() {
    [ -x /usr/bin/rustc ] || fail "Debian's Rust is missing (rustc-web cargo-web rust-web-src)"
    PATH=/usr/bin:$PATH CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        CARGO_TARGET_DIR=$build/cross "$@" --locked -Zbuild-std=std,panic_unwind
}

if [ "$only" != macos ]; then
    needs x86_64-w64-mingw32-gcc:gcc-mingw-w64-x86-64-win32
    target=x86_64-pc-windows-gnu
    debian cargo build --release --target $target
    packaging/windows/build.sh "$build/cross/$target/release" $target
    packaging/cross/wine.sh
fi
if [ "$only" != windows ]; then
    needs 'cargo-zigbuild:pip install ziglang cargo-zigbuild'
    # cargo-zigbuild finds zig through the Python that installed both.
    # DOCS_RS has mac-notification-sys skip its Objective-C, which needs Apple's headers.
    DOCS_RS=1 CARGO_ZIGBUILD_PYTHON_PATH=$(command -v python3) \
        debian cargo-zigbuild check --release --all-targets --target aarch64-apple-darwin
    echo "macOS: the programs and their tests type-check. Nothing was linked or run."
fi
