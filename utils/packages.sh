# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034

# The Debian packages that each job needs, for utils/run and .ci/run.

module_packages=(g++ cmake ninja-build libeigen3-dev libboost-dev nlohmann-json3-dev)
# ns-3's CMake package names files of ns3 and the four after it, but libns3-dev asks for none.
ns3_packages=(libns3-dev ns3 libgsl-dev libsqlite3-dev libxml2-dev libpython3-dev)
build_packages=("${module_packages[@]}" "${ns3_packages[@]}")
plot_packages=(gnuplot-nox librsvg2-bin)
importer_packages=(python3-ezdxf python3-shapely python3-venv)
campaign_packages=(parallel rsync openssh-client)
test_packages=(python3-pytest python3-jsonschema python3-openpyxl python3-numpy)
# Renderers, whose pictures say what the importer may see in PDF and SVG files.
test_packages+=(poppler-utils librsvg2-bin)

# What runs under Python uses Debian's packages, which another python3 on the PATH would not see.
if [[ -f /etc/debian_version ]]; then
    python=/usr/bin/python3
else
    python=python3
fi
cache=${XDG_CACHE_HOME:-$HOME/.cache}/indoor-channel

fail() {
    echo "$0: $*" >&2
    exit 1
}

# Prints the names of the programs whose sources are in a folder.
programs_in() {
    sed -n "s|^$1/\([^/]*\)\.cc.*|\1|p" "$(dirname "${BASH_SOURCE[0]}")/sources.txt"
}

# Installs those of the packages that are missing. Without apt it only names them.
need() {
    if ! command -v apt-get >/dev/null; then
        echo "This needs your system's equivalents of these Debian packages: $*" >&2
        return
    fi
    local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q)
    for package in "$@"; do
        if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    if ((EUID != 0)); then
        command -v sudo >/dev/null || fail "as root, first run: apt-get install ${missing[*]}"
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing ${missing[*]}"
    # One unreachable third-party source fails the update, yet Debian's own lists have arrived.
    "${apt[@]}" update || echo "apt-get update failed; trying the package lists at hand" >&2
    "${apt[@]}" -o DPkg::Lock::Timeout=300 install -y --no-install-recommends "${missing[@]}" ||
        fail "could not install ${missing[*]}"
}
