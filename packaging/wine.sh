# Sourced after dependencies.sh: runs a command with a throwaway Wine of either width.

wine32=$dependencies/wine32

# Debian's 32-bit Wine needs no other i386 library for console programs than the C library, which
# libc6-i386 has. So it is unpacked here, and the machine gains no second architecture.
fetch_wine32() {
    local version draft=$wine32.draft
    version=$(dpkg-query -W -f '${Version}' wine)
    [ "$(cat "$wine32/version" 2>/dev/null)" != "$version" ] || return 0
    echo "kbprop: fetching 32-bit Wine" >&2
    rm -rf "$wine32" "$draft"
    mkdir -p "$draft"
    (cd "$draft" && private_apt "$draft/apt" "deb [arch=i386]" -o APT::Architecture=i386 \
        -o APT::Architectures::=i386 download {wine32,libwine}="$version") || return 1
    find "$draft" -maxdepth 1 -name '*.deb' -exec dpkg-deb -x {} "$draft/tree" \;
    ln -s /usr/share/wine "$draft/tree/usr/share/wine" || return 1
    # As the package's own set-up does: zlib, marked as one of Wine's DLLs.
    local zlib=$draft/tree/usr/lib/i386-linux-gnu/wine/i386-windows/zlib1.dll
    cp /usr/i686-w64-mingw32/lib/zlib1.dll "$zlib" || return 1
    { printf 'Wine builtin DLL' && head -c 16 /dev/zero; } |
        dd of="$zlib" bs=1 seek=64 conv=notrunc status=none
    echo "$version" >"$draft/tree/version"
    mv "$draft/tree" "$wine32" && rm -rf "$draft"
}

# It fails on a kernel that cannot run 32-bit programs.
have_wine32() {
    fetch_wine32 && "$wine32/usr/lib/wine/wine" --version >/dev/null
}

# with_wine BITS COMMAND...: the command finds Wine in WINELOADER. Windows are drawn nowhere,
# unless KBPROP_SCREENSHOT is set; that needs 64 bits and an X display, such as xvfb-run gives.
with_wine() (
    # Without the debugger, a crash ends the program and does not wait in a window.
    export WINEARCH=win$1 WINEDEBUG=-all
    export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe="
    export LC_ALL=C.UTF-8 WINEPREFIX
    if [ "$1" = 64 ]; then
        export WINELOADER=/usr/lib/wine/wine64 WINESERVER=/usr/lib/wine/wineserver64
    else
        export WINELOADER=$wine32/usr/lib/wine/wine WINESERVER=$wine32/usr/lib/wine/wineserver32
    fi
    shift
    if [ "$WINEARCH" = win32 ] || [ -z "${KBPROP_SCREENSHOT:-}" ]; then
        unset DISPLAY KBPROP_SCREENSHOT
    fi
    WINEPREFIX=$(mktemp -d)
    trap '"$WINESERVER" -k || true; "$WINESERVER" -w; rm -rf "$WINEPREFIX"' EXIT
    "$WINESERVER" -p </dev/null >/dev/null 2>&1
    "$WINELOADER" wineboot --init </dev/null >"$WINEPREFIX/log" 2>&1 ||
        { cat "$WINEPREFIX/log" >&2 && exit 1; }
    if [ "$WINEARCH" = win64 ] && [ -z "${DISPLAY:-}" ]; then
        "$WINELOADER" reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f </dev/null \
            >"$WINEPREFIX/log" 2>&1
        "$WINESERVER" -k && "$WINESERVER" -w
        "$WINESERVER" -p </dev/null >/dev/null 2>&1
    fi
    "$@"
)
