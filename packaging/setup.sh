# Sourced by the scripts that build: where things are, and how packages get installed.
# All that it prints goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${KBPROP_BUILD_DIR:-$root/build}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# install_packages LIST...: installs what is missing of the lists in packaging/packages/.
install_packages() {
    local list package missing=()
    if ! command -v dpkg-query >/dev/null; then
        echo "kbprop: not a Debian system; packaging/packages/ lists what is needed" >&2
        return
    fi
    for list in "$@"; do
        for package in $(sed 's/#.*//' "$root/packaging/packages/$list"); do
            dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
                missing+=("$package")
        done
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "kbprop: installing ${missing[*]}" >&2
    # A broken third-party source fails the update, yet Debian's own lists may be fine.
    as_root apt-get -qq update >&2 </dev/null || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 install \
        --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || { echo "$output" >&2; return 1; }
}

# configure FOLDER OPTION...
configure() {
    local folder=$1
    shift
    quietly cmake -S "$root" -B "$folder" -G Ninja "$@"
}
