"""Measures the water's accuracy and speed, and times it beside SPlisHSPlasH. bench/water starts it."""

import argparse
import itertools
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build" / "bench" / "bench_water"
PARTS = ["kleefsman", "methods", "peer", "real_time", "scale"]

# The dam break of bench/water.cpp, with Y up.
TANK = (4.0, 4.0, 1.5)
COLUMN = (1.2, 1.0, 1.5)
SECONDS = 3.0


@dataclass(frozen=True)
class Timed:
    particles: float
    seconds: float  # of stepping
    density_error: float  # the mean excess over the density at rest


def timed(command: list[str], threads: int) -> Timed:
    environment = {**os.environ, "OMP_NUM_THREADS": str(threads)}
    output = subprocess.run(command, env=environment, stdout=subprocess.PIPE, text=True, check=True).stdout
    return Timed(*(float(word) for word in output.splitlines()[-1].split()))


def unit_cube() -> str:
    corners = [f"v {x} {y} {z}" for x, y, z in itertools.product((-0.5, 0.5), repeat=3)]
    quads = [(1, 2, 4, 3), (5, 7, 8, 6), (1, 5, 6, 2), (3, 4, 8, 7), (1, 3, 7, 5), (2, 6, 8, 4)]
    return "\n".join(corners + [f"f {a} {b} {c}\nf {a} {c} {d}" for a, b, c, d in quads]) + "\n"


def peer_scene(spacing: float, tolerance: float, cube: Path) -> dict[str, object]:
    """DFSPH with volume maps, as in its own dam break, but with no cap on the step beside the CFL condition."""
    half = spacing / 2
    return {
        "Configuration": {
            "particleRadius": half,
            "simulationMethod": 4,
            "boundaryHandlingMethod": 2,
            "timeStepSize": 0.001,
            "cflMethod": 1,
            "cflFactor": 1,
            "cflMaxTimeStepSize": 1 / 30,
            "DFSPH": {"minIterations": 2, "maxError": 100 * tolerance, "maxErrorV": max(100 * tolerance, 0.1)},
        },
        "Materials": [{"id": "Fluid", "viscosityMethod": 1, "Standard viscosity": {"viscosity": 0.001}}],
        "RigidBodies": [
            {
                "geometryFile": str(cube),
                "translation": [side / 2 for side in TANK],
                "scale": [side + spacing for side in TANK],
                "isWall": True,
                "mapInvert": True,
                "mapResolution": [30, 30, 12],
            }
        ],
        "FluidBlocks": [{"denseMode": 0, "start": [-half] * 3, "end": [side + half for side in COLUMN]}],
    }


def run_peer(spacing: float, tolerance: float) -> None:
    """It can be started only once in a process, and crashes in leaving."""
    import numpy
    import pysplishsplash

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "cube.obj").write_text(unit_cube())
        (folder / "scene.json").write_text(json.dumps(peer_scene(spacing, tolerance, folder / "cube.obj")))
        base = pysplishsplash.Exec.SimulatorBase()
        base.init(sceneFile=str(folder / "scene.json"), useGui=False, useCache=False, outputDir=name)
        base.initSimulation()
        base.setValueFloat(base.STOP_AT, SECONDS)
        model = pysplishsplash.Simulation.getCurrent().getFluidModel(0)
        clock = pysplishsplash.TimeManager.getCurrent()
        laps: list[tuple[float, float, float]] = []  # when a step ended, when its reading did, and its error in time

        def read() -> None:
            ended = time.perf_counter()
            density = numpy.asarray(model.getFieldBuffer("density"))
            error = float(numpy.maximum(density / 1000 - 1, 0).mean()) * clock.getTimeStepSize()
            laps.append((ended, time.perf_counter(), error))

        base.setTimeStepCB(read)
        base.runSimulation()
        seconds = sum(after[0] - before[1] for before, after in itertools.pairwise(laps))
        print(f"\n{model.numActiveParticles()} {seconds} {sum(lap[2] for lap in laps) / SECONDS}", flush=True)
    os._exit(0)


def compare_with_peer(spacing: float, threads: int) -> None:
    ours = timed([str(PROGRAM), str(threads), "dam_break", str(spacing)], threads)
    print(f"throng: {ours.particles:.0f} particles, {ours.seconds:.1f} s, density error {ours.density_error:.2%}")
    for tolerance in (0.0001, 0.004, 0.01):
        peer = timed([sys.executable, __file__, "--run-peer", str(tolerance), "--spacing", str(spacing)], threads)
        print(
            f"SPlisHSPlasH to {tolerance:.2%}: {peer.particles:.0f} particles, {peer.seconds:.1f} s, "
            f"density error {peer.density_error:.2%}; throng is {peer.seconds / ours.seconds:.1f} times as fast",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/water", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--spacing", type=float, help="for kleefsman (default 0.01833) and peer (default 0.05), m")
    parser.add_argument("--data", default=str(ROOT.parent / "shared/data/flood"), help="holds Kleefsman's tables")
    parser.add_argument("--run-peer", type=float, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    if arguments.run_peer:
        run_peer(arguments.spacing, arguments.run_peer)
    more = {"kleefsman": [arguments.data, str(arguments.spacing or 0.01833)], "methods": [arguments.data]}
    for part in arguments.parts or PARTS:
        print(f"== {part}", flush=True)
        if part == "peer":
            compare_with_peer(arguments.spacing or 0.05, arguments.threads)
        else:
            subprocess.run([str(PROGRAM), str(arguments.threads), part, *more.get(part, [])], check=True)


if __name__ == "__main__":
    main()
