"""Times discs beside JuPedSim and DetourCrowd, and at scale. Only stepping is timed. bench/peers starts it."""

import argparse
import math
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import jupedsim
import peers_halls
from peers_halls import Hall

PROGRAMS = Path(__file__).resolve().parent.parent / "build" / "bench"


@dataclass(frozen=True)
class Lap:
    """A stretch of a run, and the state at its end."""

    simulated: float  # s
    wall: float  # s
    inside: float
    out: float
    moved: float  # m from the start: the mean of those still inside
    resident: float = math.nan  # MB
    peak: float = math.nan  # MB


def cost(laps: list[Lap]) -> float:
    """Seconds of stepping for each simulated second."""
    return sum(lap.wall for lap in laps) / sum(lap.simulated for lap in laps)


def laps_of(command: list[str], text: str = "") -> list[Lap]:
    output = subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout
    rows = [dict(word.split("=") for word in line.split()) for line in output.splitlines()]
    return [Lap(**{key: float(value) for key, value in row.items()}) for row in rows]


def run_throng(scenario: str, threads: int = 1, lap_seconds: int = 10) -> list[Lap]:
    with tempfile.NamedTemporaryFile("w", suffix=".toml") as file:
        file.write(scenario)
        file.flush()
        return laps_of([str(PROGRAMS / "bench_peers_throng"), file.name, str(threads), str(lap_seconds)])


def run_detour(hall: Hall) -> list[Lap]:
    return laps_of([str(PROGRAMS / "bench_peers_detour")], hall.as_numbers())


def run_jupedsim(hall: Hall) -> list[Lap]:
    simulation = jupedsim.Simulation(model=jupedsim.CollisionFreeSpeedModel(), geometry=hall.wkt())
    stages = [simulation.add_exit_stage(f"POLYGON ({peers_halls.ring(box)})") for box in hall.exits]
    journeys = [simulation.add_journey(jupedsim.JourneyDescription([stage])) for stage in stages]
    starts = {}
    for point in hall.people:
        way = hall.nearest_exit(point[1])
        person = jupedsim.CollisionFreeSpeedModelAgentParameters(
            position=point, journey_id=journeys[way], stage_id=stages[way]
        )
        starts[simulation.add_agent(person)] = point

    began = time.perf_counter()
    simulation.iterate(round(hall.seconds / simulation.delta_time()))
    wall = time.perf_counter() - began
    moved = [math.dist(agent.position, starts[agent.id]) for agent in simulation.agents()]
    return [Lap(hall.seconds, wall, len(moved), len(starts) - len(moved), sum(moved) / max(len(moved), 1))]


def side_by_side(share: float) -> None:
    print("One thread. JuPedSim: its collision-free speed model and defaults, at 100 Hz. DetourCrowd: RecastDemo's")
    print("defaults (anticipate turns, optimise visibility and topology, best avoidance, no separation), at 30 Hz.")
    print(f"{'':32}{'simulator':13}{'ms per s':>9}{'/ throng':>10}{'out':>6}{'moved, m':>10}", flush=True)
    for whole in (peers_halls.doors(), peers_halls.pillars()):
        hall = replace(whole, seconds=math.ceil(whole.seconds * share))
        runs = {
            "throng": run_throng(hall.as_scenario()),
            "DetourCrowd": run_detour(hall),
            "JuPedSim": run_jupedsim(hall),
        }
        for name, laps in runs.items():
            print(
                f"{f'{hall.name}, {hall.seconds} s':32}{name:13}{1000 * cost(laps):9.1f}"
                f"{cost(laps) / cost(runs['throng']):10.1f}{laps[-1].out:6.0f}{laps[-1].moved:10.2f}"
            )


def at_scale(share: float) -> None:
    seconds = math.ceil(40 * share)
    print(f"A concourse at 1.5 people per m², for {seconds} s. The slowest lap is of 10 s.")
    print(f"{'people':>8}{'threads':>9}{'× real time':>13}{'slowest lap':>13}{'peak MB':>9}{'out':>7}")
    costs = {}
    for people, threads in ((10_000, 1), (100_000, 1), (100_000, 2)):
        laps = run_throng(peers_halls.concourse(people, seconds), threads)
        costs[people, threads] = cost(laps)
        slowest = max(cost([lap]) for lap in laps)
        print(f"{people:8}{threads:9}{1 / cost(laps):13.2f}{1 / slowest:13.2f}{laps[-1].peak:9.0f}{laps[-1].out:7.0f}")
    print(f"Ten times the people cost {costs[100_000, 1] / costs[10_000, 1]:.1f} times as much.")
    print(f"Two threads are {costs[100_000, 1] / costs[100_000, 2]:.2f} times as fast as one.")


def steady_flow(share: float) -> None:
    lap_seconds = math.ceil(180 * share)
    laps = run_throng(peers_halls.arrivals(10 * lap_seconds), lap_seconds=lap_seconds)
    print("Ten arrivals a second, on one thread. The passage fills in the first lap.")
    print(f"{'until, s':>9}{'inside':>8}{'out':>7}{'ms per s':>10}{'resident MB':>13}")
    for number, lap in enumerate(laps, start=1):
        print(f"{number * lap_seconds:9}{lap.inside:8.0f}{lap.out:7.0f}{1000 * cost([lap]):10.2f}{lap.resident:13.1f}")
    early, late = laps[1:4], laps[-3:]
    print(f"The last three laps take {cost(late) / cost(early):.2f} times as long as laps 2 to 4.")
    print(f"Memory grows by {late[-1].resident - early[0].resident:.1f} MB after lap 2.")


PARTS: dict[str, Callable[[float], None]] = {"peers": side_by_side, "scale": at_scale, "steady": steady_flow}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/peers", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; by default all")
    parser.add_argument("--share", type=float, default=1, help="multiplies the simulated times, for a quick look")
    arguments = parser.parse_args()
    if not set(arguments.parts) <= PARTS.keys():
        parser.error(f"the parts are {', '.join(PARTS)}")
    if not 0 < arguments.share <= 100:
        parser.error("--share must be above 0, and at most 100")
    for part in arguments.parts or PARTS:
        PARTS[part](arguments.share)
        print(flush=True)


if __name__ == "__main__":
    main()
