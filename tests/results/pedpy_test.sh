#!/usr/bin/env bash
# Runs pedpy_test.py on the given program, with the real PedPy.
here=$(dirname "$(readlink -f "$0")")
source "$here/../../scripts/common.sh"

mapfile -t packages < <(sed '/^#/d; /^$/d' "$here/pedpy_requirements.txt")
exec "$(python_environment pedpy "${packages[@]}")/bin/python" "$here/pedpy_test.py" "$1"
