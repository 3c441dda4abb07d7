"""Runs the RESCUE paper's experiments in assets/scenarios/rescue, prints their tables and draws their figures."""

import argparse
import csv
import json
import math
import os
import subprocess
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from statistics import fmean, median, stdev
from typing import Any

from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent
ROOMS = ("foyer", "canteen", "office", "gallery")
GROUPS = ("young", "middle_aged", "adult", "elderly", "patient", "disabled")
TRACK_RATE = 1  # Rows a second: slow enough to leave out the sway of each step.
BLUE, ORANGE, GREY = "#56b4e9", "#e69f00", "#c8c8c8"


@dataclass(frozen=True)
class Case:
    """A scenario, with what is set on the command line."""

    scenario: str
    variant: str = "default"
    settings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Run:
    folder: Path
    summary: dict[str, Any]

    def agents(self) -> list[dict[str, str]]:
        with open(self.folder / "agents.csv", newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))


Results = dict[str, list[Run]]  # By the label of a table's row.


def percent_out(run: Run) -> float:
    return float(100 * run.summary["evacuated"] / run.summary["people"])


def fallen(run: Run) -> float:
    return float(run.summary["fallen"])


def spread(values: Iterable[float]) -> str:
    numbers = list(values)
    return f"{fmean(numbers):.1f} ± {stdev(numbers):.1f}" if len(numbers) > 1 else f"{numbers[0]:.1f}"


def print_table(rows: list[dict[str, str]]) -> None:
    print(f"| {' | '.join(rows[0])} |\n|{'---|' * len(rows[0])}")
    for row in rows:
        print(f"| {' | '.join(row.values())} |")


def outcome_row(label: str, runs: list[Run]) -> dict[str, str]:
    harms = [run.summary["harm"] or defaultdict(int) for run in runs]
    times = [run.summary["mean_evacuation_time"] for run in runs if run.summary["evacuated"] > 0]
    return {
        "Case": label,
        "Runs": str(len(runs)),
        "Out, %": spread(map(percent_out, runs)),
        "Fallen": spread(map(fallen, runs)),
        "Fallen, %": f"{fmean(100 * fallen(run) / run.summary['people'] for run in runs):.1f}",
        "Mean exit time, s": spread(times) if times else "",
        "Trodden on": f"{fmean(harm['trodden'] for harm in harms):.1f}",
        "In a harm band": f"{fmean(harm['caution'] + harm['danger'] + harm['critical'] for harm in harms):.1f}",
        "Repairs, in all": str(sum(run.summary["repairs"] for run in runs)),
    }


def report_outcomes(results: Results, figure: Figure) -> None:
    print_table([outcome_row(label, runs) for label, runs in results.items()])
    figure.set_size_inches(9, 1.3 + 0.45 * len(results))
    out, down = figure.subplots(1, 2, sharey=True)
    for axes, measure, title, color in ((out, percent_out, "Out, %", BLUE), (down, fallen, "People fallen", ORANGE)):
        values = [[measure(run) for run in runs] for runs in results.values()]
        axes.barh(list(results), [fmean(row) for row in values], color=color)
        for place, row in enumerate(values):
            axes.plot(row, [place] * len(row), "k.", alpha=0.5, clip_on=False)
        axes.set_xlabel(f"{title} (a dot for each run)")
        axes.set_xlim(0, 100 if axes is out else max(axes.get_xlim()[1], 1))
    out.invert_yaxis()


def walked_speeds(run: Run) -> dict[str, float]:
    """Each person's median speed over the seconds of their way, by id."""
    tracks: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for line in (run.folder / "trajectories.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            person, _, x, y, _ = line.split()
            tracks[person].append((float(x), float(y)))
    return {
        person: median(math.dist(a, b) * TRACK_RATE for a, b in pairwise(track))
        for person, track in tracks.items()
        if len(track) > 1
    }


def speeds_by_group(runs: list[Run]) -> dict[str, tuple[list[float], list[float]]]:
    """Those asked for, and those walked."""
    speeds: dict[str, tuple[list[float], list[float]]] = {group: ([], []) for group in GROUPS}
    for run in runs:
        walked = walked_speeds(run)
        for agent in run.agents():
            if agent["id"] in walked:
                asked_list, walked_list = speeds.setdefault(agent["group"], ([], []))
                asked_list.append(float(agent["desired_speed"]))
                walked_list.append(walked[agent["id"]])
    return {group: pair for group, pair in speeds.items() if pair[0]}


def report_speeds(results: Results, figure: Figure) -> None:
    figure.set_size_inches(4.4 * len(results), 4.2)
    panels = figure.subplots(1, len(results), sharey=True)
    rows = []
    for axes, (label, runs) in zip(panels, results.items(), strict=True):
        speeds = speeds_by_group(runs)
        for side, (name, color) in enumerate((("free speed", GREY), ("walked", BLUE))):
            axes.boxplot(
                [pair[side] for pair in speeds.values()],
                positions=[place + 0.36 * (side - 0.5) for place in range(len(speeds))],
                widths=0.3,
                patch_artist=True,
                boxprops={"facecolor": color},
                medianprops={"color": "black"},
                flierprops={"markersize": 3},
                label=name,
            )
        axes.set_xticks(range(len(speeds)), list(speeds), rotation=30, ha="right")
        axes.set_title(label)
        rows += [
            {
                "Case": label,
                "Group": group,
                "People": str(len(asked)),
                "Median free speed, m/s": f"{median(asked):.2f}",
                "Median walked, m/s": f"{median(walked):.2f}",
            }
            for group, (asked, walked) in speeds.items()
        ]
    panels[0].set(ylabel="Speed, m/s", ylim=(0, None))
    panels[0].legend()
    print_table(rows)


@dataclass(frozen=True)
class Experiment:
    title: str
    rows: dict[str, list[Case]]  # The runs of a row's cases are pooled.
    report: Callable[[Results, Figure], None] = report_outcomes


def in_every_room(variant: str = "default", *settings: str) -> list[Case]:
    return [Case(room, variant, settings) for room in ROOMS]


def stampede(width: int, people: int) -> list[Case]:
    return [Case(f"stampede-{width}m", str(people), (f"crowd.0.count={people}",))]


def social_force(**values: float) -> list[str]:
    return [f"social_force.{key}={value}" for key, value in values.items()]


# Headway and the slowing in a crowd cannot be switched off, so they go to the ends of their ranges.
NO_SOCIAL_FORCES = social_force(
    repulsion_strength=0,
    evasive_strength=0,
    oncoming_strength=0,
    wall_strength=0,
    time_gap=0.1,
    standing_distance=0.25,
    passing_distance=0.2,
    crowding_density=20,
)
TRACKED = f"simulation.output_rate={TRACK_RATE}"

EXPERIMENTS = {
    "rooms": Experiment(
        "Four rooms: 50 people in flight, 33.3 s",
        {room: [Case(room)] for room in ROOMS} | {"all four": in_every_room()},
    ),
    "stampede": Experiment(
        "Flight into a corridor",
        {
            f"{width} m, {people} people": stampede(width, people)
            for width, people in ((2, 40), (2, 80), (2, 120), (3, 120), (4, 120))
        },
    ),
    "terrain": Experiment(
        "Terrain: 50 people in flight",
        {"plain": [Case("terrain", "plain", ("terrain=[]",))]}
        | {kind: [Case("terrain", kind, (f"terrain.0.kind={kind}",))] for kind in ("uneven", "debris", "slippery")},
    ),
    "stairs": Experiment("Stairs: 50 people in a drill", {way: [Case(f"stairs-{way}")] for way in ("up", "down")}),
    "speeds": Experiment(
        "Speeds by group",
        {
            "open hall, drill": [Case("speeds", "drill", (TRACKED, "crowd.0.urgency=0"))],
            "open hall, flight": [Case("speeds", "flight", (TRACKED,))],
            "foyer, flight": [Case("foyer", "tracked", (TRACKED,))],
        },
        report_speeds,
    ),
    "ablations": Experiment(
        "Ablations, over the four rooms",
        {
            "whole model": in_every_room(),
            "no social forces": in_every_room("no-social-forces", *NO_SOCIAL_FORCES),
            "no evasive force": in_every_room("no-evasive-force", *social_force(evasive_strength=0)),
            "no styles": in_every_room("no-styles", "ragdoll.styles=false"),
        },
    ),
}


def simulate(case: Case, seed: int, out: Path, settings: list[str]) -> Run:
    folder = out / "runs" / f"{case.scenario}-{case.variant}-{seed}"
    command = [str(ROOT / "build" / "throng"), "run", str(ROOT / "assets/scenarios/rescue" / f"{case.scenario}.toml")]
    command += ["--out", str(folder), "--seed", str(seed), "--threads", "1", "--no-report"]
    for setting in ("simulation.output_rate=0", *settings, *case.settings):
        command += ["--set", setting]
    process = subprocess.run(command, capture_output=True, text=True)
    if process.returncode != 0:
        print(f"{folder.name} failed:\n{process.stderr}", end="", file=sys.stderr)
        raise SystemExit(2 if process.returncode == 2 else 1)
    print(f"{folder.name}: {process.stdout.splitlines()[0]}", file=sys.stderr)
    return Run(folder, json.loads((folder / "summary.json").read_text(encoding="utf-8")))


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/rescue", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="EXPERIMENT", help=f"{', '.join(EXPERIMENTS)}; by default all")
    parser.add_argument("--seeds", type=int, default=10, help="runs of each case (default 10)")
    parser.add_argument("--first-seed", type=int, default=1, help="the others follow it (default 1)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="runs at once (default: every core)")
    parser.add_argument("--out", type=Path, default=ROOT / "out" / "rescue", help="for the figures and the runs")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="for every run, as in throng")
    arguments = parser.parse_args()
    if not set(arguments.names) <= EXPERIMENTS.keys():
        parser.error(f"the experiments are {', '.join(EXPERIMENTS)}")
    if arguments.seeds < 1 or arguments.jobs < 1 or arguments.first_seed < 1:
        parser.error("--seeds, --first-seed and --jobs must be 1 or more")
    return arguments


def main() -> None:
    arguments = read_arguments()
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    chosen = {name: EXPERIMENTS[name] for name in arguments.names or EXPERIMENTS}
    # A case that several rows share is run once.
    cases = dict.fromkeys(case for one in chosen.values() for row in one.rows.values() for case in row)
    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        runs = {case: [pool.submit(simulate, case, s, arguments.out, arguments.set) for s in seeds] for case in cases}
        for name, experiment in chosen.items():
            results = {
                label: [run.result() for case in row for run in runs[case]] for label, row in experiment.rows.items()
            }
            print(f"## {experiment.title}\n")
            figure = Figure(layout="constrained")
            figure.suptitle(experiment.title)
            experiment.report(results, figure)
            figure.savefig(arguments.out / f"{name}.png", dpi=120)
            print(flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    print("Figures are means over the runs, ± their standard deviation.", end=" ")
    print("Harm bands are warnings, not predictions of injury.")
    print(f"The pictures are in {arguments.out}", file=sys.stderr)


if __name__ == "__main__":
    main()
