"""Prints MuJoCo's person-seconds per second at 60 and at 120 Hz, for the model on standard input.

One body to a world is MuJoCo's best case, since its solver's cost grows faster than the number of bodies.
"""

import sys
import time

import mujoco

REPEATS = 1000
SECONDS = 0.5  # With nobody to balance it, the body would later topple.


def rate(text: str, steps_per_second: int) -> float:
    model = mujoco.MjModel.from_xml_string(text)
    model.opt.timestep = 1 / steps_per_second
    data = mujoco.MjData(model)
    wall = 0.0
    for _ in range(REPEATS):
        mujoco.mj_resetData(model, data)
        began = time.perf_counter()
        mujoco.mj_step(model, data, nstep=round(SECONDS * steps_per_second))
        wall += time.perf_counter() - began
    if not abs(data.qpos[2] - model.qpos0[2]) < 0.1:
        sys.exit(f"At {steps_per_second} Hz MuJoCo's body did not stay standing, so its time means nothing.")
    return REPEATS * SECONDS / wall


if __name__ == "__main__":
    model_text = sys.stdin.read()
    print(rate(model_text, 60), rate(model_text, 120))
