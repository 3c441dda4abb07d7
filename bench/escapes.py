"""Runs the floods in assets/scenarios/flood with each strategy of [escape] on and off, and prints what it saves."""

import argparse
import json
import math
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, stdev

ROOT = Path(__file__).resolve().parent.parent
COARSE = ("flood.spacing=0.3",)


@dataclass(frozen=True)
class Trial:
    """A scenario, what is set for both arms, and what switches the strategy off."""

    scenario: str
    off: str
    settings: tuple[str, ...] = ()


TRIALS = {
    "replan": Trial("sudden", "escape.replan=false", COARSE),
    "whirlpools": Trial("whirlpool", "escape.whirlpools=false"),
    "level_changes": Trial("drop", "escape.level_changes=false"),
    "follow": Trial("market", "escape.follow=false", COARSE),
    "scan": Trial("basement", "escape.scan=false", COARSE),
    "drift_density": Trial("basement", "escape.drift_density=20", COARSE),
}


@dataclass(frozen=True)
class Result:
    people: int
    saved: int
    fallen: int
    mean_time: float  # Of those saved, s.


def run(program: Path, scenario: str, settings: tuple[str, ...], seed: int) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        command = [str(program), "run", str(ROOT / "assets/scenarios/flood" / f"{scenario}.toml"), "--out", folder]
        command += ["--seed", str(seed), "--threads", "1", "--no-report"]
        for setting in ("simulation.body=disc", "simulation.output_rate=0", *settings):
            command += ["--set", setting]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr}")
        summary = json.loads((Path(folder) / "summary.json").read_text(encoding="utf-8"))
    return Result(summary["people"], summary["evacuated"], summary["fallen"], summary["mean_evacuation_time"] or 0.0)


def mean_time(arm: list[Result]) -> str:
    saved = sum(result.saved for result in arm)
    return f"{sum(result.mean_time * result.saved for result in arm) / saved:.1f}" if saved else "none"


def row(name: str, on: list[Result], off: list[Result]) -> str:
    """Both arms have the same people for a seed, so the gain's standard error is that of the pairs."""
    gains = [a.saved - b.saved for a, b in zip(on, off, strict=True)]
    error = stdev(gains) / math.sqrt(len(gains)) if len(gains) > 1 else math.nan
    cells = [
        f"`{name}`",
        f"`{TRIALS[name].scenario}`",
        str(on[0].people),
        " / ".join(f"{fmean(result.saved for result in arm):.1f}" for arm in (on, off)),
        f"{fmean(gains):+.1f} ± {error:.1f}",
        f"{sum(gain > 0 for gain in gains)} / {sum(gain < 0 for gain in gains)}",
        " / ".join(f"{fmean(result.fallen for result in arm):.1f}" for arm in (on, off)),
        " / ".join(mean_time(arm) for arm in (on, off)),
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("strategies", nargs="*", help=f"any of {', '.join(TRIALS)}; all by default")
    parser.add_argument("--first-seed", type=int, default=101)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--program", type=Path, default=ROOT / "build/throng")
    arguments = parser.parse_args()
    if unknown := set(arguments.strategies) - set(TRIALS):
        parser.error(f"no such strategy: {', '.join(sorted(unknown))}")
    if arguments.seeds < 1 or arguments.jobs < 1:
        parser.error("--seeds and --jobs must be at least 1")
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    arms: dict[tuple[str, tuple[str, ...]], list[Result]] = {}

    def arm(scenario: str, settings: tuple[str, ...]) -> list[Result]:
        if (scenario, settings) not in arms:
            with ThreadPoolExecutor(arguments.jobs) as pool:
                results = pool.map(lambda seed: run(arguments.program, scenario, settings, seed), seeds)
                arms[scenario, settings] = list(results)
        return arms[scenario, settings]

    print("| Strategy | Scenario | People | Saved, on / off | Gain | Seeds better / worse | Fell | Mean time, s |")
    print("|---" * 8 + "|")
    for name in arguments.strategies or TRIALS:
        trial = TRIALS[name]
        on, off = arm(trial.scenario, trial.settings), arm(trial.scenario, (*trial.settings, trial.off))
        print(row(name, on, off), flush=True)


if __name__ == "__main__":
    main()
