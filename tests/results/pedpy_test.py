"""Opens a run's trajectories in the real PedPy, which must find what the run's own line and probe found."""

import csv
import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import pedpy  # type: ignore[import-not-found, import-untyped, unused-ignore]

PEOPLE = 40
RATE = 10
# A room with a 1 m passage out of it.
ROOM = f"""
[simulation]
body = "disc"
output_rate = {RATE}
[scene]
wkt = "POLYGON ((0 0, 6 0, 6 2, 10 2, 10 3, 6 3, 6 5, 0 5, 0 0))"
[[exit]]
area = [9.5, 2, 10, 3]
[[crowd]]
count = {PEOPLE}
area = [0, 0, 5, 5]
[[line]]
name = "door"
from = [7, 2]
to = [7, 3]
[[probe]]
name = "queue"
area = [4, 1.5, 5.5, 3.5]
"""
UPSTAIRS = """
[[floor]]
wkt = "POLYGON ((0 0, 4 0, 4 5, 0 5, 0 0))"
z = 3
[[exit]]
area = [0, 0, 4, 0.5]
z = 3
[[crowd]]
positions = [[1, 4], [3, 4]]
z = 3
"""


class PedPyAgrees(unittest.TestCase):
    program: str

    def run_scenario(self, text: str) -> Path:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "room.toml").write_text(text)
        command = [self.program, "run", "room.toml", "--out", "out", "--threads", "1"]
        subprocess.run(command, cwd=folder, check=True)
        return folder / "out"

    def check_line(self, out: Path, trajectories: Any) -> None:
        line = pedpy.MeasurementLine([(7, 2), (7, 3)])
        _, crossings = pedpy.compute_n_t(traj_data=trajectories, measurement_line=line)
        theirs = dict(zip(crossings["id"], crossings["frame"] / trajectories.frame_rate, strict=True))
        with (out / "lines.csv").open() as table:
            ours = {int(row["id"]): float(row["time"]) for row in csv.DictReader(table)}
        self.assertEqual(len(ours), PEOPLE)
        self.assertEqual(theirs.keys(), ours.keys())
        # PedPy gives the frame after the crossing, and does not interpolate.
        for person, time in ours.items():
            self.assertAlmostEqual(theirs[person], time, delta=1.05 / RATE)

        flow = (len(theirs) - 1) / (max(theirs.values()) - min(theirs.values()))
        summary = json.loads((out / "summary.json").read_text())
        self.assertAlmostEqual(flow / summary["lines"]["door"]["flow"], 1, delta=0.01)

    def check_probe(self, out: Path, trajectories: Any) -> None:
        area = pedpy.MeasurementArea([(4, 1.5), (5.5, 1.5), (5.5, 3.5), (4, 3.5)])
        theirs = pedpy.compute_classic_density(traj_data=trajectories, measurement_area=area)["density"]
        with (out / "probes.csv").open() as table:
            ours = [float(row["density"]) for row in csv.DictReader(table)]
        self.assertGreater(max(ours), 1)
        self.assertAlmostEqual(theirs.sum() / sum(ours), 1, delta=0.005)

    def test_both_formats_give_our_flow_and_density(self) -> None:
        out = self.run_scenario(ROOM)
        for trajectories in (
            pedpy.load_trajectory(trajectory_file=out / "trajectories.txt"),
            pedpy.load_trajectory_from_jupedsim_sqlite(trajectory_file=out / "trajectories.sqlite"),
        ):
            self.assertEqual(trajectories.frame_rate, RATE)
            self.check_line(out, trajectories)
            self.check_probe(out, trajectories)

    def test_each_floor_has_its_own_people_and_area(self) -> None:
        out = self.run_scenario(ROOM + UPSTAIRS)
        for floor, (people, size) in enumerate([(PEOPLE, 34), (2, 20)]):
            file = out / f"trajectories_floor_{floor}.sqlite"
            trajectories = pedpy.load_trajectory_from_jupedsim_sqlite(trajectory_file=file)
            area = pedpy.load_walkable_area_from_jupedsim_sqlite(trajectory_file=file)
            self.assertEqual(trajectories.data["id"].nunique(), people)
            self.assertAlmostEqual(area.area, size, places=2)
            self.assertTrue(pedpy.is_trajectory_valid(traj_data=trajectories, walkable_area=area))


if __name__ == "__main__":
    PedPyAgrees.program = str(Path(sys.argv.pop()).resolve())
    unittest.main()
