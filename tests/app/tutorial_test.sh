#!/usr/bin/env bash
# Installs the build in a scratch folder, and there runs the commands of docs/tutorial.md and the library's example.
set -euo pipefail
build=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
prefix="$scratch/pré fix"
cmake --install "$build" --prefix "$prefix" >/dev/null

mkdir "$scratch/my café" && cd "$scratch/my café"
cp "$prefix/share/throng/assets/tutorial/centre.dxf" .
sed -n '/^```sh$/,/^```$/{/^```/!p}' "$prefix/share/doc/throng/docs/tutorial.md" >"$scratch/commands"
PATH="$prefix/bin:$PATH" env -u DISPLAY -u WAYLAND_DISPLAY bash -euo pipefail "$scratch/commands" 2>&1 | tee log

expect() {
    grep -qF -- "$2" "$1" || { echo "$1 lacks: $2" && exit 1; }
}
expect log '"A-WALL" ('
expect log '0.73 m at'
expect log 'Places with no way out: none'
expect plan.png PNG
expect once/report.html 'Everybody (82 people) was out'
expect once/report.html 'data:image/jpeg;base64,/9j/'
expect study/report.html 'Everybody got out in every run'
expect centre.mp4 avc1
[[ $(wc -l <study/runs.csv) == 101 ]]

cmake -S "$prefix/share/doc/throng/examples/library" -B example -G Ninja -D CMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build example
example/door_widths | tee widths
expect widths '1.8 m: 20 of 20 out'

# Both took the installed weights, and not the source tree's.
echo damaged >"$prefix/share/throng/models/gait.weights"
"$prefix/bin/throng" run centre.toml --out bodies --set simulation.body=ragdoll 2>refusal || true
expect refusal "$prefix/share/throng/models/gait.weights"
example/door_widths 2>refusal || true
expect refusal "$prefix/share/throng/models/gait.weights"
