# Sourced by the scripts beside it. Whatever these functions print goes to standard error.
set -euo pipefail

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
build=$root/build
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

fail() {
    echo "error: $*" >&2
    exit 1
}

# install_missing_packages [PACKAGE]...: those of packages.txt, and any that only the calling script needs.
install_missing_packages() {
    local wanted installed missing as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian: install the equivalents of scripts/packages.txt yourself." >&2
        return
    fi
    wanted=$(printf '%s\n' "$@" | sed '/^#/d; /^$/d' "$root/scripts/packages.txt" - | sort -u)
    installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p' | sort -u)
    mapfile -t missing < <(comm -23 <(echo "$wanted") <(echo "$installed"))
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        command -v sudo >/dev/null || fail "packages are missing. As root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    # One unreachable source fails the update, though the others may have all that is needed.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2 </dev/null ||
        fail "could not install: ${missing[*]}"
}

# build_target TARGET. The lock lets several runs start at once.
build_target() {
    install_missing_packages
    mkdir -p "$build"
    (
        flock 9
        if [[ ! -f $build/CMakeCache.txt || ! -f $build/compile_commands.json ]]; then
            cmake -S "$root" --preset default || exit
        fi
        cmake --build "$build" --parallel "$jobs" --target "$1"
    ) 9<"$build" >&2 || fail "the build failed"
}

# python_environment NAME PACKAGE==VERSION... prints the folder of a virtual environment that holds them. It is made
# once, in the user's cache, and again whenever the packages change.
python_environment() {
    local folder=${XDG_CACHE_HOME:-$HOME/.cache}/throng/$1
    shift
    mkdir -p "$folder"
    (
        flock 9
        [[ ! -f $folder/installed || $(<"$folder/installed") != "$*" ]] || exit 0
        echo "Installing $* in $folder"
        /usr/bin/python3 -m venv --clear "$folder" && "$folder/bin/pip" install --quiet --no-compile "$@" &&
            echo "$*" >"$folder/installed"
    ) 9<"$folder" >&2 || fail "could not install: $*"
    echo "$folder"
}
