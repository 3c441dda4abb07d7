#!/usr/bin/env bash
# Runs pedpy_test.py on the given program, in a Python environment that is made once and kept in the user's cache.
set -euo pipefail

here=$(dirname "$(readlink -f "$0")")
requirements=$here/pedpy_requirements.txt
cache=${XDG_CACHE_HOME:-$HOME/.cache}/throng
venv=$cache/pedpy-$({ /usr/bin/python3 --version && cat "$requirements"; } | sha256sum | cut -c1-12)

mkdir -p "$cache"
(
    flock 9
    if [[ ! -e $venv/ready ]]; then
        /usr/bin/python3 -m venv --clear "$venv"
        "$venv/bin/pip" install --quiet --no-compile --disable-pip-version-check --requirement "$requirements"
        touch "$venv/ready"
    fi
) 9>"$venv.lock"

exec "$venv/bin/python" "$here/pedpy_test.py" "$1"
