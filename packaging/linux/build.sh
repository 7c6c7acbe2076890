#!/bin/bash
# Usage: packaging/linux/build.sh [PROGRAMS]. Makes the .deb and the tarball.
# PROGRAMS is a folder of built programs; without it they are built first.
programs=${1:+$(realpath "$1")}
# shellcheck source=packaging/common.sh
source "$(dirname "$0")/../common.sh"
needs dpkg-deb:dpkg dpkg-shlibdeps:dpkg-dev

if [ -z "$programs" ]; then
    cargo build --release --locked
    programs=$build/release
fi
here=packaging/linux
maintainer=${MAINTAINER:-$(git log -1 --format='%an <%ae>')}
export SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}

# The files of both packages, as they lie below /usr or another prefix.
lay_out() {
    local share=$1/share size
    copy_programs "$programs" "$1/bin"
    install -Dm644 -t "$1/lib/udev/rules.d" $here/70-modemdesk.rules
    install -Dm644 -t "$share/applications" $here/modemdesk.desktop
    install -Dm644 -t "$share/icons/hicolor/scalable/apps" assets/icon/modemdesk.svg
    for size in 16 24 32 48 64 128 256; do
        install -Dm644 assets/icon/$size.png "$share/icons/hicolor/${size}x$size/apps/modemdesk.png"
    done
    mkdir -p "$share"/{metainfo,bash-completion/completions,zsh/site-functions,fish/vendor_completions.d}
    sed "s/@VERSION@/$version/; s/@DATE@/$(date -ud "@$SOURCE_DATE_EPOCH" +%F)/" \
        $here/modemdesk.metainfo.xml >"$share/metainfo/org.modemdesk.ModemDesk.metainfo.xml"
    "$programs/modemctl" completions bash >"$share/bash-completion/completions/modemctl"
    "$programs/modemctl" completions zsh >"$share/zsh/site-functions/_modemctl"
    "$programs/modemctl" completions fish >"$share/fish/vendor_completions.d/modemctl.fish"
    "$programs/modemctl" man-pages "$share/man/man1" >/dev/null
    install -m644 $here/modemdesk-share.1 "$share/man/man1"
    gzip -9n "$share"/man/man1/*
    write_documents "$share/doc/modemdesk" "$(rustc --print host-tuple)"
}

make_tarball() {
    local name
    name=modemdesk-$version-linux-$(uname -m)
    cp -a "$work/files" "$work/$name"
    install -m755 $here/install.sh "$work/$name"
    tar -czf "$dist/$name.tar.gz" -C "$work" --sort=name --owner=0 --group=0 \
        --mtime="@$SOURCE_DATE_EPOCH" "$name"
    echo "$dist/$name.tar.gz"
}

make_deb() {
    local root=$work/debian/modemdesk architecture libraries
    local doc=$root/usr/share/doc/modemdesk
    architecture=$(dpkg --print-architecture)
    mkdir -p "$root/DEBIAN"
    cp -a "$work/files" "$root/usr"
    # This finds the libraries that are linked. Those that the window loads later are in `control`.
    echo 'Source: modemdesk' >"$work/debian/control"
    libraries=$(cd "$work" && dpkg-shlibdeps -O debian/modemdesk/usr/bin/* | sed 's/^shlibs:Depends=//')
    mv "$root"/usr/share/zsh/{site-functions,vendor-completions}
    install -m644 $here/copyright "$doc"
    printf 'modemdesk (%s) unstable; urgency=medium\n\n  * See CHANGELOG.md.\n\n -- %s  %s\n' \
        "$version" "$maintainer" "$(date -uRd "@$SOURCE_DATE_EPOCH")" | gzip -9n >"$doc/changelog.gz"
    {
        printf 'Package: modemdesk\nVersion: %s\nArchitecture: %s\nMaintainer: %s\nInstalled-Size: %s\n' \
            "$version" "$architecture" "$maintainer" "$(du -sk "$root/usr" | cut -f1)"
        sed "s/@LINKED@/$libraries/" $here/control
    } >"$root/DEBIAN/control"
    install -m755 $here/postinst "$root/DEBIAN"
    (cd "$root" && find usr -type f | sort | xargs md5sum >DEBIAN/md5sums)
    dpkg-deb --root-owner-group -Zxz --build "$root" "$dist/modemdesk_${version}_$architecture.deb" >/dev/null
    echo "$dist/modemdesk_${version}_$architecture.deb"
}

lay_out "$work/files"
make_tarball
make_deb
