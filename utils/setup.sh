# shellcheck shell=bash
# SPDX-License-Identifier: GPL-2.0-or-later
#
# What the scripts in this folder share. All of it writes to standard error only.

root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_dir=${WIRETAP_BUILD_DIR:-$root/build}

# Debian's Python packages are for its own interpreter, which need not be the first on the PATH.
# shellcheck disable=SC2034 # for the scripts that source this one
python=$([[ -f /etc/debian_version ]] && echo /usr/bin/python3 || echo python3)

# libns3-dev's CMake files refer to the ns3, Python, XML and SQLite packages without depending on them.
build_packages=(g++ cmake ninja-build pkg-config libns3-dev ns3 libpython3-dev libxml2-dev
    libsqlite3-dev libeigen3-dev libgsl-dev libmatio-dev libhdf5-dev libzip-dev gnuplot-nox)
# shellcheck disable=SC2034
binding_packages=(python3-dev python3-numpy python3-pybind11 octave-dev)

# Goes before a command that compiles, which is faster when glibc gives it huge pages.
huge_pages=(env "GLIBC_TUNABLES=glibc.malloc.hugetlb=1${GLIBC_TUNABLES:+:$GLIBC_TUNABLES}")

# need PACKAGE...: installs those of the Debian packages that are missing.
need() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "This is not a Debian system. Install its equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]})) || return 0
    echo "Installing Debian packages: ${missing[*]}" >&2
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || true # one dead source should not stop us
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null || {
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
        exit 1
    }
}

# build TARGET...: configures on first use, and when WIRETAP_CMAKE_OPTIONS has new options, then
# builds what is stale. Silent when nothing is.
build() {
    mkdir -p "$build_dir"
    (
        if command -v flock >/dev/null; then
            flock 9
        fi
        # A build folder that was copied or moved would go on using the checkout that it came from.
        home=$(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' "$build_dir/CMakeCache.txt" 2>/dev/null) || true
        if [[ -n $home && ! $home -ef $root ]]; then
            echo "'$build_dir' was built from '$home', not from '$root'; remove it, and try again"
            exit 1
        fi
        wanted=${WIRETAP_CMAKE_OPTIONS:-}
        given=$(cat "$build_dir/options.txt" 2>/dev/null) || true
        if [[ ! -f $build_dir/build.ninja || (-n $wanted && $wanted != "$given") ]]; then
            need "${build_packages[@]}"
            read -ra options <<<"$wanted"
            rm -f "$build_dir/options.txt" # CMake also keeps the options of a call that fails
            cmake -S "$root" -B "$build_dir" -G Ninja --log-level=WARNING "${options[@]}" || exit
            printf '%s\n' "$wanted" >"$build_dir/options.txt"
        fi
        if ! ninja -C "$build_dir" -n "$@" 2>/dev/null | grep -q 'no work to do'; then
            "${huge_pages[@]}" ninja -C "$build_dir" -j "$(getconf _NPROCESSORS_ONLN)" "$@"
        fi
    ) 9>"$build_dir/lock" >&2 </dev/null
}
