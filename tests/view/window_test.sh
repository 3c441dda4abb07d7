#!/usr/bin/env bash
# Uses the real window as a person would, on an X server of its own. Usage: window_test.sh THRONG
set -euo pipefail
throng=$(readlink -f "$1")
folder=$(mktemp -d)
started=()
trap 'kill "${started[@]}" 2>/dev/null || true; wait; rm -rf "$folder"' EXIT
cd "$folder"
touch log

# Where things are in a window of 1280x720.
readonly time_gap_far_end=(1215 271) record_button=(1215 698) empty_corner=(20 640)
readonly crowd_region=(-video_size 900x560 -grab_x 0 -grab_y 100) # Leaves out the clock, the count and the panels.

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
people_out() { xdotool getwindowname "$window" | sed -E 's/.* ([0-9]+) of [0-9]+ out.*/\1/'; }
crowd_pixels() {
    ffmpeg -nostdin -v error -f x11grab -draw_mouse 0 "${crowd_region[@]}" -i "$DISPLAY" -frames:v 1 -f md5 -
}
pixels_differ_from() { [[ $(crowd_pixels) != "$1" ]]; }

open_window() {
    "$throng" "$@" 2>log &
    started+=($!)
    await "the window" find_window
    xdotool windowfocus "$window"
    point_at "${empty_corner[@]}"
}

close_window() {
    xdotool keydown ctrl key q keyup ctrl
    wait "${started[-1]}" || fail "the viewer ended with status $?"
    unset 'started[-1]'
}

restart() {
    xdotool key r
    await_title "paused at 0.0 s"
}

step_half_a_second() {
    xdotool key --repeat 15 Right
    await_title "paused at 0.5 s"
}

play_to_the_end() {
    point_at "${empty_corner[@]}"
    xdotool key space
    await_title "finished at 5.0 s"
}

# expect_refusal STATUS WORDS COMMAND...
expect_refusal() {
    local status=0
    "${@:3}" 2>log || status=$?
    ((status == $1)) && grep -q "$2" log || fail "expected status $1 and '$2' from ${*:3}, but got status $status"
}

cat >door.toml <<'END'
[simulation]
duration = 5
body = "disc"
[scene]
wkt = "POLYGON ((0 0, 5 0, 5 1.7, 6 1.7, 6 3.3, 5 3.3, 5 5, 0 5, 0 0))"
[[exit]]
name = "door"
area = [5.3, 1.7, 6, 3.3]
[[crowd]]
count = 30
area = [1.5, 0.5, 4.8, 4.5]
END

echo "Without a display or OpenGL it says what to do, and bad input comes first."
unset DISPLAY WAYLAND_DISPLAY
expect_refusal 1 "needs a display" "$throng" door.toml
expect_refusal 2 "crowd.0.count" "$throng" view door.toml --set crowd.0.count=5000
"$throng" run door.toml --out result >/dev/null 2>log || fail "the run failed"
__EGL_VENDOR_LIBRARY_FILENAMES=none.json expect_refusal 1 "apt install libgl1-mesa-dri" "$throng" render result --out a.png

Xvfb -displayfd 3 -screen 0 1280x720x24 -nolisten tcp -noreset 3>display 2>log &
started+=($!)
await "the X server" test -s display
export DISPLAY=":$(<display)"

echo "Left alone, the crowd does the same again."
open_window door.toml
xdotool key Escape plus plus plus plus
await_title "finished at 5.0 s"
control_out=$(people_out)
control_pixels=$(crowd_pixels)
restart
step_half_a_second
play_to_the_end
[[ $(people_out) == "$control_out" && $(crowd_pixels) == "$control_pixels" ]] || fail "two untouched runs differ"

echo "With time_gap turned up in mid-run, it does not."
restart
step_half_a_second
point_at "${time_gap_far_end[@]}" click 1
await_log "social_force\."
grep -q "time_gap=.* from 0.5 s" log || fail "the click missed time_gap; has the panel's layout changed?"
play_to_the_end
echo "  $control_out people got out before, and $(people_out) now."
(($(people_out) <= control_out - 3)) || fail "the door is hardly slower"
[[ $(crowd_pixels) != "$control_pixels" ]] || fail "the crowd looks the same"

echo "Record writes every step, at any speed, and the slider holds over the restart."
restart
point_at "${record_button[@]}" click 1
await_log "Saved .*/throng-door-1.mp4"
await_title "finished at 5.0 s"
(($(people_out) <= control_out - 3)) || fail "the restart lost the slider's value"
video=$(ffprobe -v error -count_frames -of csv=p=0 -show_entries stream=codec_name,pix_fmt,nb_read_frames throng-door-1.mp4)
[[ $video == h264,yuv420p,151 ]] || fail "the video is $video"
close_window

echo "A replay ends as the live run did, and its slider goes back in time."
open_window result
xdotool key plus plus plus plus
await_title "finished at 5.0 s, $control_out of 30 out"
point_at 800 "${record_button[1]}" click 1
await_title "paused at 2."
close_window

echo "The optimiser can be started and stopped, and the run then follows its plan."
cat >two.toml <<'END'
simulation = { body = "disc", duration = 100 }
scene = { wkt = "POLYGON ((0 0, 20 0, 20 4, 0 4, 0 0))" }
exit = [{ area = [0, 0, 0.5, 4], max_flow = 0.2 }, { area = [19.5, 0, 20, 4] }]
crowd = [{ count = 30, area = [1, 0, 9, 4], speed = 1.5 }]
END
open_window two.toml
xdotool key Escape o
await_log "The plan and its map are in .*/throng-two-routes-1"
[[ -s throng-two-routes-1/routes.json ]] || fail "no plan was saved"
await_title "paused at 0.0 s"
xdotool key Escape plus plus plus plus space
await_title "30 of 30 out"
title_has "finished at 1" || fail "the run did not follow the plan"
close_window
open_window two.toml --set simulation.duration=1e6 --set crowd.0.delay=1e5
xdotool key Escape o
await_title "optimising"
xdotool key o
await_log "Stopped before"
close_window

echo "When the water fails, the window says why, and can still show it in other ways."
cat >spill.toml <<'END'
[scene]
wkt = "POLYGON ((0 0, 6 0, 6 4, 0 4, 0 0))"
wall_height = 1
[flood]
spacing = 0.15
particle_limit = 1000
[[flood.inflow]]
box = [0, 0, 0, 0.3, 4, 0.6]
velocity = [2, 0, 0]
END
open_window spill.toml
await_log "The run stopped: .*particle_limit"
await_title "finished at 0."
xdotool key Escape
for view in speed pressure depth; do
    sleep 0.5
    before=$(crowd_pixels)
    xdotool key w
    await "the view of $view" pixels_differ_from "$before"
done
close_window
