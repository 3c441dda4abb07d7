# Sourced by the tests that use the real window as a person would, on an X server of their own. $1 is the program.
set -euo pipefail
throng=$(readlink -f "$1")
folder=$(mktemp -d)
started=()
trap 'kill "${started[@]}" 2>/dev/null || true; wait; rm -rf "$folder"' EXIT
cd "$folder"
touch log
export XDG_CONFIG_HOME=$folder/config
unset DISPLAY WAYLAND_DISPLAY

# Where things are in a window of 1280x720.
readonly time_gap_far_end=(1215 334) play_button=(162 698) timeline_start=(446 698) empty_corner=(20 520)
readonly crowd_region=(-video_size 900x400 -grab_x 0 -grab_y 100) # Leaves out the clock, the count and the panels.

fail() {
    echo "FAILED: $*" >&2
    cat log >&2
    exit 1
}

# await DESCRIPTION COMMAND...
await() {
    local deadline=$((SECONDS + 180))
    until "${@:2}"; do
        kill -0 "${started[-1]}" 2>/dev/null || fail "the program ended while waiting for $1"
        ((SECONDS < deadline)) || fail "gave up waiting for $1"
        sleep 0.1
    done
}

find_window() { window=$(xdotool search --onlyvisible --name ' - throng$'); }
title_has() { [[ $(xdotool getwindowname "$window") == *"$1"* ]]; }
await_title() { await "the title '$1'" title_has "$1"; }
await_log() { await "the message '$1'" grep -q "$1" log; }
point_at() { xdotool mousemove --window "$window" "$@"; }
click_at() { point_at "$@" click 1; }
drag() { xdotool mousemove --window "$window" "$1" "$2" mousedown 1 mousemove --window "$window" "$3" "$4" mouseup 1; }
people_out() { xdotool getwindowname "$window" | sed -E 's/.* ([0-9]+) of [0-9]+ out.*/\1/'; }
crowd_pixels() {
    ffmpeg -nostdin -v error -f x11grab -draw_mouse 0 "${crowd_region[@]}" -i "$DISPLAY" -frames:v 1 -f md5 -
}
pixels_differ_from() { [[ $(crowd_pixels) != "$1" ]]; }

start_display() {
    Xvfb -displayfd 3 -screen 0 1280x720x24 -nolisten tcp -noreset 3>display 2>log &
    started+=($!)
    await "the X server" test -s display
    export DISPLAY=":$(<display)"
}

open_window() {
    "$throng" "$@" 2>log &
    started+=($!)
    await "the window" find_window
    xdotool windowfocus "$window"
    point_at "${empty_corner[@]}"
}

# close_window [ANSWER]: the key that answers the question about unsaved changes, if one is expected.
close_window() {
    xdotool key ctrl+q
    if (($# > 0)); then
        await_title "A question"
        xdotool key "$1"
    fi
    wait "${started[-1]}" || fail "the viewer ended with status $?"
    unset 'started[-1]'
}
