#!/usr/bin/env bash
# From the gallery to a video, in the real window. Usage: journey_test.sh THRONG
source "$(dirname "$(readlink -f "$0")")/desktop.sh"

readonly door_example=(400 150) shove_button=(1062 187) until_now_button=(1242 338)
readonly size_menu=(1140 254) smallest_size=(1100 282) somebody=(350 300)

# Of the saved scenario: the value of KEY in the last table headed [[NAME]] that has it.
saved() { sed -n "/^\[\[$1\]\]/,/^$/s/^$2 = //p" door.toml | tail -n 1; }
# is_near "[X, Y, ...]" X Y ...: each within 0.1 m.
is_near() { echo "$(tr -d '[],' <<<"$1") ${*:2}" | awk '{ for (i = 1; i <= 4; i++) if (($i - $(i + 4)) ^ 2 > 0.01) exit 1; exit NF != 8 }'; }
have_some_left() { [[ $(people_out) == [1-9]* ]]; }
has_run_two_seconds() {
    click_at "${play_button[@]}"
    await_title "playing"
    sleep 0.5
    click_at "${play_button[@]}"
    await_title "paused"
    ! title_has "at 0." && ! title_has "at 1."
}
go_to_step() {
    click_at "${timeline_start[@]}"
    await_title "paused at 0.0 s"
    xdotool key --repeat "$1" Right
    await_title "paused at $(awk "BEGIN { printf \"%.1f\", $1 / 30 }") s"
}

start_display

echo "Open an example."
open_window
await_title "Examples"
click_at "${door_example[@]}"
await_title "door: playing"

echo "Draw an obstacle, and an exit in the room's west end."
xdotool key F5
await_title "door: paused"
xdotool key 3
drag 490 450 550 510
await_title "door*: paused at 0.0 s"
xdotool key 4
drag 150 250 210 430

await "those who stand in the new exit to be out" have_some_left

echo "Run, and move a slider on the way."
xdotool key F2
go_to_step 15
click_at "${time_gap_far_end[@]}"
await_log "social_force.time_gap=.* from 0.5 s"
await "two seconds of the run" has_run_two_seconds

echo "Scrub back, select a person and shove them."
drag 700 "${timeline_start[1]}" 507 "${timeline_start[1]}"
await_title "paused at 1.0 s"
click_at "${somebody[@]}"
click_at "${shove_button[@]}"
await_title "playing"
click_at "${play_button[@]}"
await_title "paused"
go_to_step 60
out=$(people_out)

echo "Save."
xdotool key ctrl+s
await_title "Which file?"
xdotool key Return
await_title "A question"
xdotool key Return
await_title "door: paused at 2.0 s"
cat door.toml >>log
grep -q "^# Fifty people leave" door.toml || fail "the example's comment is lost"
# From above, the room's corner is at (109, 621) in the window, and a metre is 64 pixels.
is_near "$(saved obstacle area)" 5.95 1.73 6.89 2.67 || fail "the obstacle is not where it was drawn"
is_near "$(saved exit area)" 0.64 2.98 1.58 5.8 || fail "the exit is not where it was drawn"
[[ $(saved event time_gap) == 2.[6-9]* ]] || fail "the slider's value is not saved"
[[ $(saved event shove) =~ ^[0-9]+$ ]] || fail "nobody was selected and shoved"
"$throng" run door.toml --out result --no-report --set simulation.duration=2 >>log 2>&1 || fail "run refuses the scenario"
((out > 0)) && [[ $(grep -c ',out,' result/agents.csv) == "$out" ]] || fail "the saved run differs from the $out out here"

echo "Record a video."
echo earlier >throng-door-1.mp4
xdotool key F7
click_at "${size_menu[@]}"
click_at "${smallest_size[@]}"
click_at "${until_now_button[@]}"
xdotool key v
await_log "throng-door-2.mp4"
video=$(ffprobe -v error -count_frames -of csv=p=0 -show_entries stream=codec_name,width,height,pix_fmt,nb_read_frames throng-door-2.mp4)
[[ $video == h264,640,360,yuv420p,61 ]] || fail "the video is $video"
(($(ffmpeg -nostdin -v error -i throng-door-2.mp4 -f framemd5 - | awk '!/^#/ { print $NF }' | sort -u | wc -l) == 61)) ||
    fail "the video has a picture twice"
[[ $(<throng-door-1.mp4) == earlier ]] || fail "an earlier video was overwritten"
close_window

echo "The gallery remembers the file."
open_window
click_at 100 215
await_title "door: playing"
close_window
