"""Optimises the routes of each site with seed 1, and judges the plan on other seeds beside its rivals."""

import argparse
import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
FIRST_SEED = 101
STEPS_PER_SECOND = 30

Summary = dict[str, Any]


@dataclass(frozen=True)
class Site:
    scenario: str
    settings: tuple[str, ...] = ()
    rivals: bool = True  # False where another row has the same people in the same place.
    always_adjusted: bool = False  # True where the paper gives the gain of the local adjustment.


SITES = {
    "corridor": Site("corridor"),
    "exhibition": Site("exhibition"),
    "island": Site("island"),
    "island-narrowed": Site("island-narrowed"),
    "island-ferry": Site("island-ferry"),
    "park": Site("park", ("zone=[]",)),
    "park-zones": Site("park", rivals=False),
    "hall": Site("hall", always_adjusted=True),
    "hall-obstacle": Site("hall-obstacle", always_adjusted=True),
    "hall-last": Site("hall", ("routes.aim=last",), rivals=False),
    "hall-obstacle-last": Site("hall-obstacle", ("routes.aim=last",), rivals=False),
    "two-exits": Site("two-exits"),
}


@dataclass(frozen=True)
class Bench:
    program: Path
    out: Path
    threads: int
    seeds: range
    resume: bool
    quick: bool = False

    def throng(self, verb: str, site: Site, folder: Path, *options: str) -> Summary:
        file = folder / "summary.json"
        if not (self.resume and file.exists() and json.loads(file.read_text(encoding="utf-8"))["complete"]):
            command = [str(self.program), verb, str(ROOT / "assets/scenarios/routes" / f"{site.scenario}.toml")]
            command += ["--out", str(folder), "--threads", str(self.threads), *options]
            for setting in ("simulation.output_rate=0", *site.settings):
                command += ["--set", setting]
            if verb == "run":
                command.append("--no-report")
            process = subprocess.run(command, capture_output=True, text=True)
            if process.returncode != 0:
                raise SystemExit(f"{folder.name} failed:\n{process.stderr}")
            print(f"{folder.name}: {process.stdout.splitlines()[0]}", file=sys.stderr)
        summary: Summary = json.loads(file.read_text(encoding="utf-8"))
        return summary

    def judge(self, name: str, site: Site, way: str, *options: str) -> list[Summary]:
        return [
            self.throng("run", site, self.out / f"{name}-{way}-{seed}", "--seed", str(seed), *options)
            for seed in self.seeds
        ]


def mean_of(runs: list[Summary], key: str) -> float:
    """Infinite if anybody remains."""
    return fmean(float("inf") if run["evacuation_time"] is None else run[key] for run in runs)


def without_adjustment(plan: Path, to: Path) -> Path:
    to.write_text(json.dumps(json.loads(plan.read_text(encoding="utf-8")) | {"adjustments": []}), encoding="utf-8")
    return to


def dome_time(name: str, site: Site, plan: Path, bench: Bench) -> float:
    """When somebody was last seen in the park's dome."""
    probe = "probe=[{area='POLYGON ((165 60, 197 73, 210 105, 197 137, 165 150, 133 137, 120 105, 133 73, 165 60))'}]"
    bench.judge(name, site, "plan", "--routes", str(plan), "--set", probe)
    times = []
    for seed in bench.seeds:
        header, *rows = (bench.out / f"{name}-plan-{seed}" / "probes.csv").read_text(encoding="utf-8").splitlines()
        cells = [dict(zip(header.split(","), row.split(","), strict=True)) for row in rows]
        times.append(max(float(cell["time"]) for cell in cells if int(cell["count"]) > 0))
    return fmean(times)


def report(name: str, site: Site, bench: Bench) -> None:
    folder = bench.out / name
    limits = ["--set", "routes.generations=4"] if bench.quick else []
    if bench.quick and not site.always_adjusted:
        limits += ["--set", "routes.local_adjustment=false"]
    found = bench.throng("optimize", site, folder, "--seed", "1", *limits)
    plan = folder / "routes.json"
    counts = [len(found["generations"]), *(len(zone["generations"]) for zone in found["zones"])]
    print(f"## {name}: simulations {counts}, lower bound {found['lower_bound']} s")
    if site.scenario == "park":
        print(f"The dome is empty after {dome_time(name, site, plan, bench):.1f} s")

    ways = {"plan": ["--routes", str(plan)]}
    if found["aim"] == "mean":
        ways["unadjusted"] = ["--routes", str(without_adjustment(plan, bench.out / f"{name}-unadjusted.json"))]
    if site.rivals:
        ways["shortest"] = ["--set", "simulation.exit_choice=nearest"]
        ways["widest"] = ["--routes", str(folder / "widest.json")]
        ways["quickest"] = ["--set", "simulation.exit_choice=quickest"]
    for way, options in ways.items():
        runs = bench.judge(name, site, way, *options)
        print(
            f"{way:>10}: last {mean_of(runs, 'evacuation_time'):6.1f} s, "
            f"mean {mean_of(runs, 'mean_evacuation_time'):6.2f} s; {runs[0]['exits']}",
            flush=True,
        )


def report_cost(bench: Bench) -> None:
    """The exhibition's first 10 s, when nearly everybody is inside. Each way's best of three, taken in turn."""
    site = Site("exhibition", ("simulation.duration=10",))
    bench.throng("optimize", SITES["exhibition"], bench.out / "exhibition", "--seed", "1")
    timed = Bench(bench.program, bench.out, bench.threads, bench.seeds, resume=False)
    ways = {"no plan": [], "plan": ["--routes", str(bench.out / "exhibition" / "routes.json")]}
    for steering in ("social_force", "density"):
        laps: dict[str, list[float]] = {way: [] for way in ways}
        for way, options in list(ways.items()) * 3:
            run = timed.throng("run", site, bench.out / "cost", "--set", f"simulation.steering={steering}", *options)
            laps[way].append(1000 * run["wall_seconds"] / run["simulated_seconds"] / STEPS_PER_SECOND)
        without, following = min(laps["no plan"]), min(laps["plan"])
        print(f"{steering}: {without:.2f} ms a step, {following:.2f} with the plan: {following / without:.2f} times")


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/routes", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="SITE", help=f"{', '.join(SITES)}, or cost; by default all")
    parser.add_argument("--seeds", type=int, default=2, help=f"runs of each way, from seed {FIRST_SEED} (default 2)")
    parser.add_argument("--threads", type=int, default=0, help="default: every core")
    parser.add_argument("--out", type=Path, default=ROOT / "out" / "routes")
    parser.add_argument("--resume", action="store_true", help="keep the results that are there")
    parser.add_argument("--quick", action="store_true", help="four generations, and local adjustment only for means")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "throng")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - {*SITES, "cost"}:
        parser.error(f"no such site: {', '.join(unknown)}")
    seeds = range(FIRST_SEED, FIRST_SEED + arguments.seeds)
    bench = Bench(arguments.program, arguments.out, arguments.threads, seeds, arguments.resume, arguments.quick)
    for name in arguments.names or [*SITES, "cost"]:
        if name == "cost":
            report_cost(bench)
        else:
            report(name, SITES[name], bench)


if __name__ == "__main__":
    main()
