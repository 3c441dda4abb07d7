"""The benchmarks' scenes. Lengths are in metres."""

import random
from dataclasses import dataclass

Box = tuple[float, float, float, float]

FREE_SPEED = 1.2  # m/s: JuPedSim's default, given to all three.
DISCS = '[simulation]\nbody = "disc"\noutput_rate = 0\n'


def ring(box: Box) -> str:
    left, bottom, right, top = (round(edge, 3) for edge in box)
    return f"({left} {bottom}, {right} {bottom}, {right} {top}, {left} {top}, {left} {bottom})"


def exit_tables(exits: list[Box]) -> str:
    return "".join(f"[[exit]]\narea = {list(box)}\n" for box in exits)


@dataclass(frozen=True)
class Hall:
    """A rectangle with blocks in it, which every simulator is given alike."""

    name: str
    seconds: int
    floor: Box
    blocks: list[Box]
    exits: list[Box]
    people: list[tuple[float, float]]

    def wkt(self) -> str:
        return f"POLYGON ({', '.join(ring(box) for box in [self.floor, *self.blocks])})"

    def nearest_exit(self, y: float) -> int:
        """The exits lie along one wall, at the same x."""
        distances = [abs((box[1] + box[3]) / 2 - y) for box in self.exits]
        return distances.index(min(distances))

    def as_scenario(self) -> str:
        return (
            f'{DISCS}duration = {self.seconds}\n[scene]\nwkt = "{self.wkt()}"\n{exit_tables(self.exits)}'
            f"[[crowd]]\nspeed = {FREE_SPEED}\npositions = {[list(point) for point in self.people]}\n"
        )

    def as_numbers(self) -> str:
        numbers: list[float] = [self.seconds, FREE_SPEED, *self.floor]
        for rows in (self.blocks, self.exits, [(x, y, self.nearest_exit(y)) for x, y in self.people]):
            numbers += [len(rows), *(number for row in rows for number in row)]
        return " ".join(map(str, numbers))


def scatter(count: int, area: Box, blocks: list[Box]) -> list[tuple[float, float]]:
    """On a shaken lattice, so that nobody starts nearer than JuPedSim allows to a block or another person."""
    pitch, shake, clearance = 0.6, 0.08, 0.4
    draws = random.Random(1)
    sites = [
        (area[0] + pitch * column + draws.uniform(-shake, shake), area[1] + pitch * row + draws.uniform(-shake, shake))
        for column in range(int((area[2] - area[0]) / pitch) + 1)
        for row in range(int((area[3] - area[1]) / pitch) + 1)
    ]
    free = [
        (round(x, 3), round(y, 3))
        for x, y in sites
        if not any(b[0] - clearance < x < b[2] + clearance and b[1] - clearance < y < b[3] + clearance for b in blocks)
    ]
    return draws.sample(free, count)


def doors() -> Hall:
    """1,000 people queue at ten doors of 1.2 m. The wall's two ends leave slits that nobody can pass."""
    centres = [4.0 + 8 * door for door in range(10)]
    edges = [0.1, *(y + side for y in centres for side in (-0.6, 0.6)), 79.9]
    wall = [(10.0, bottom, 10.2, top) for bottom, top in zip(edges[::2], edges[1::2], strict=True)]
    exits = [(12.0, y - 1.5, 13.0, y + 1.5) for y in centres]
    return Hall("1,000 at doors", 15, (0, 0, 13.5, 80), wall, exits, scatter(1000, (1, 1, 9.4, 79), wall))


def pillars() -> Hall:
    """5,000 people, at 1.3 per m², cross a hall with 35 pillars."""
    blocks = [(x - 0.5, y - 0.5, x + 0.5, y + 0.5) for x in range(10, 80, 10) for y in range(10, 60, 10)]
    exits = [(78.0, y - 2.0, 79.0, y + 2.0) for y in range(5, 60, 10)]
    return Hall("5,000 among pillars", 2, (0, 0, 80, 60), blocks, exits, scatter(5000, (1, 1, 68, 59), blocks))


def concourse(people: int, seconds: int) -> str:
    """A scenario at 1.5 people per m²: a hall 80 m wide, with two doorways of 4 m for every 2,000 people."""
    bays, bay = people // 2000, 17
    starts = [bay * index + 6.5 for index in range(bays)]
    south = [f"{x} 0, {x} -3, {x + 4} -3, {x + 4} 0" for x in starts]
    north = [f"{x + 4} 80, {x + 4} 83, {x} 83, {x} 80" for x in reversed(starts)]
    outline = ", ".join(["0 0", *south, f"{bay * bays} 0, {bay * bays} 80", *north, "0 80, 0 0"])
    exits = [(x, y, x + 4, y + 1.0) for x in starts for y in (-3.0, 82.0)]
    return (
        f'{DISCS}duration = {seconds}\n[scene]\nwkt = "POLYGON (({outline}))"\n{exit_tables(exits)}'
        f"[[crowd]]\ncount = {people}\narea = [0, 0, {bay * bays}, 80]\n"
    )


def arrivals(seconds: int) -> str:
    """A scenario in which ten people a second enter a passage of 60 by 20 m."""
    rate = 10
    return (
        f'{DISCS}duration = {seconds}\n[scene]\nwkt = "POLYGON ({ring((0, 0, 60, 20))})"\n'
        f"{exit_tables([(59, 0, 60, 20)])}[[crowd]]\ncount = {rate * seconds}\nrate = {rate}\narea = [0, 0, 5, 20]\n"
    )
