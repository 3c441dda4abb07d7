#!/usr/bin/env bash
# Live runs, replays, long tasks and failures in the real window. Usage: window_test.sh THRONG
source "$(dirname "$(readlink -f "$0")")/desktop.sh"

restart() {
    xdotool key r
    await_title "paused at 0.0 s"
}

step_half_a_second() {
    xdotool key --repeat 15 Right
    await_title "paused at 0.5 s"
}

# The panel is lighter than the background, which is all that there is where it fails to be drawn.
has_panel() {
    local grey
    grey=$(ffmpeg -nostdin -v error -f x11grab -video_size 2x2 -grab_x 1274 -grab_y 640 -i "$DISPLAY" -frames:v 1 -pix_fmt gray -f rawvideo - | od -An -tu1 -N1)
    ((grey > 39))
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
expect_refusal 1 "needs a display" "$throng" door.toml
expect_refusal 2 "crowd.0.count" "$throng" view door.toml --set crowd.0.count=5000
"$throng" run door.toml --out result >/dev/null 2>log || fail "the run failed"
__EGL_VENDOR_LIBRARY_FILENAMES=none.json expect_refusal 1 "apt install libgl1-mesa-dri" "$throng" render result --out a.png

start_display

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
click_at "${time_gap_far_end[@]}"
await_log "social_force\."
grep -q "time_gap=.* from 0.5 s" log || fail "the click missed time_gap; has the panel's layout changed?"
play_to_the_end
echo "  $control_out people got out before, and $(people_out) now."
(($(people_out) <= control_out - 3)) || fail "the door is hardly slower"
[[ $(crowd_pixels) != "$control_pixels" ]] || fail "the crowd looks the same"

echo "A typed value acts once, when it is whole, and the panels survive a change of their scale."
restart
xdotool key ctrl+plus ctrl+plus
sleep 0.5
xdotool key ctrl+minus
await "the panel to be drawn" has_panel
xdotool keydown ctrl mousemove --window "$window" "${time_gap_far_end[@]}" click 1 keyup ctrl
xdotool key 2 comma 7 5 Return
await_log "time_gap=2.75 from 0.0 s"

echo "The slider holds over a restart, and closing asks about it."
restart
play_to_the_end
(($(people_out) <= control_out - 3)) || fail "the restart lost the slider's value"
close_window 2
grep -q time_gap door.toml && fail "the scenario was saved against the answer"

echo "A replay ends as the live run did, and its timeline goes back."
open_window result
xdotool key plus plus plus plus
await_title "finished at 5.0 s, $control_out of 30 out"
click_at 750 "${timeline_start[1]}"
await_title "paused at 2."
close_window

echo "Half a recording plays as far as it is whole, and says so."
mkdir half
head -c $(($(stat -c %s result/recording.throng) / 2)) result/recording.throng >half/recording.throng
open_window half
xdotool key plus plus plus plus
await_title "finished at"
title_has "at 5.0 s" && fail "it played what is not there"
grep -q "^error: .*ends\|^error: .*cut short" log || fail "the window does not say why it ends early"
close_window

echo "A long load and a long export are cancelled with the mouse, and leave the scene as it was."
{
    echo 'simulation.body = "disc"'
    echo 'scene.wkt = "POLYGON ((0 0, 400 0, 400 400, 0 400, 0 0))"'
    for i in {0..999}; do
        x=$((i % 32 * 12 + 4)) y=$((i / 32 * 12 + 4))
        printf '[[exit]]\narea = [%d, %d, %d, %d]\n' $x $y $((x + 1)) $((y + 1))
        printf '[[obstacle]]\narea = [%d, %d, %d, %d]\n' $((x + 4)) $((y + 4)) $((x + 8)) $((y + 8))
    done
} >vast.toml
cancel_until() {
    title_has "$1" && return
    click_at "${cancel_button[@]}"
    return 1
}
readonly cancel_button=(665 514)
open_window door.toml --set simulation.duration=1e6 --set crowd.0.delay=1e5
# All at once, as on a machine whose frames are slow: no letter may be lost, or taken for a command.
xdotool key --delay 0 space r ctrl+o v a s o BackSpace t period t o m l Return
await_title "Loading"
await "the load to be cancelled" cancel_until "door: paused at 0.0 s"
grep -q "^error" log && fail "the load failed before it was cancelled"
xdotool key v
await_title "exporting"
await "the export to be cancelled" cancel_until "door: paused at 0.0 s"
grep -qi "cancelled" log || fail "the export ended in another way"
compgen -G '*.mp4' && fail "a cancelled export left a video"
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
