# shellcheck shell=bash
# SPDX-License-Identifier: GPL-2.0-or-later
#
# Builds a user's script, with the flags that utils/script.cmake wrote. Needs utils/setup.sh.
#
# An executable is named after its preprocessed text, and is never replaced. So no file's date
# matters, no header is overlooked, and an edit does not disturb a campaign that is running.

hash_input() {
    cmake -E sha256sum /dev/stdin | cut -c 1-32
}

# fingerprint SOURCE COMPILER...: the same wherever the script lies, and whatever its comments say.
fingerprint() {
    SOURCE_DATE_EPOCH=0 "${@:2}" -E -P -w "-fmacro-prefix-map=${1%/*}/=" "$1" | hash_input
}

# build_script FILE: sets executable. The script's fingerprint lies beside it, for utils/sweep.
# shellcheck disable=SC2154 # build_dir is from utils/setup.sh
build_script() {
    local source=$1 compile=() link=() word text folder
    [[ $source == /* ]] || source=$PWD/${source#./}
    local name=${source##*/}

    build wiretap
    while IFS= read -r word; do compile+=("$word"); done <"$build_dir/script-compile.txt"
    while IFS= read -r word; do link+=("$word"); done <"$build_dir/script-link.txt"

    executable=
    until [[ -f $executable ]]; do
        text=$(fingerprint "$source" "${compile[@]}" </dev/null)
        folder=$(printf '%s\n' "$text" "$source" "${compile[@]}" "${link[@]}" | hash_input)
        executable=$build_dir/scripts/$folder/${name%.*}
        [[ ! -f $executable ]] || break
        mkdir -p "${executable%/*}"
        (
            if command -v flock >/dev/null; then
                flock 9
            fi
            [[ ! -f $executable ]] || exit 0 # another run has built it meanwhile
            echo "Compiling $1"
            trap 'rm -f "$executable.$$"' EXIT
            "${compile[@]}" "$source" -o "$executable.$$" "${link[@]}"
            # If it was saved again meanwhile, nobody knows which text the compiler read.
            if [[ $(fingerprint "$source" "${compile[@]}") == "$text" ]]; then
                echo "$text" >"$executable.fingerprint"
                mv "$executable.$$" "$executable"
            fi
        ) 9>"$executable.lock" >&2 </dev/null
    done
}
