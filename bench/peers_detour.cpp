// DetourCrowd's side of bench/peers. It reads a hall from standard input, as Hall.as_numbers() in peers_halls.py writes
// it. The settings are the defaults of RecastDemo's crowd tool, with a person's size and speed, at 30 Hz. Y is up.

#include <fmt/core.h>
#include <recastnavigation/DetourCommon.h>
#include <recastnavigation/DetourCrowd.h>
#include <recastnavigation/DetourNavMeshBuilder.h>
#include <recastnavigation/Recast.h>

#include <array>
#include <chrono>
#include <iostream>
#include <vector>

namespace {

constexpr int kUpdatesPerSecond = 30;
constexpr float kRadius = 0.2f;
constexpr float kHeight = 2;
constexpr float kCell = 0.1f;

using Point = std::array<float, 3>;

struct Rectangle {
    Point min{0, -1, 0};
    Point max{0, 1, 0};
};

struct Person {
    Point start{};
    std::size_t exit = 0;
};

struct Hall {
    int seconds = 0;
    float speed = 0;
    Rectangle floor;
    std::vector<Rectangle> blocks;
    std::vector<Rectangle> exits;
    std::vector<Person> people;
};

void require(bool done, const char* what) {
    if (!done) throw std::runtime_error(fmt::format("could not {}", what));
}

std::istream& operator>>(std::istream& in, Rectangle& to) {
    return in >> to.min[0] >> to.min[2] >> to.max[0] >> to.max[2];
}

std::istream& operator>>(std::istream& in, Person& to) {
    return in >> to.start[0] >> to.start[2] >> to.exit;
}

template <class Item>
std::istream& operator>>(std::istream& in, std::vector<Item>& to) {
    std::size_t count = 0;
    in >> count;
    to.resize(count);
    for (Item& item : to) in >> item;
    return in;
}

void findWalkableCells(rcContext& context, const Hall& hall, rcCompactHeightfield& cells) {
    const auto& [min, max] = hall.floor;
    int width = 0;
    int depth = 0;
    rcCalcGridSize(min.data(), max.data(), kCell, &width, &depth);
    rcHeightfield solid;
    const std::array<float, 12> corners = {min[0], 0, min[2], min[0], 0, max[2], max[0], 0, max[2], max[0], 0, min[2]};
    const std::array<int, 6> triangles = {0, 1, 2, 0, 2, 3};
    const std::array<unsigned char, 2> areas = {RC_WALKABLE_AREA, RC_WALKABLE_AREA};
    require(rcCreateHeightfield(&context, solid, width, depth, min.data(), max.data(), kCell, kCell) &&
                rcRasterizeTriangles(&context, corners.data(), 4, triangles.data(), areas.data(), 2, solid) &&
                rcBuildCompactHeightfield(&context, static_cast<int>(kHeight / kCell), 1, solid, cells),
            "rasterise the floor");
    for (const Rectangle& block : hall.blocks) {
        // Half a cell in, or a block would also take the cells that it only touches.
        const Point from = {block.min[0] + kCell / 2, -1, block.min[2] + kCell / 2};
        const Point to = {block.max[0] - kCell / 2, 1, block.max[2] - kCell / 2};
        rcMarkBoxArea(&context, from.data(), to.data(), RC_NULL_AREA, cells);
    }
    require(rcErodeWalkableArea(&context, static_cast<int>(kRadius / kCell), cells), "erode the floor");
}

void buildNavMesh(const Hall& hall, dtNavMesh& navMesh) {
    rcContext context(false);
    rcCompactHeightfield cells;
    rcContourSet contours;
    rcPolyMesh mesh;
    findWalkableCells(context, hall, cells);
    require(rcBuildDistanceField(&context, cells) && rcBuildRegions(&context, cells, 0, 8 * 8, 20 * 20) &&
                rcBuildContours(&context, cells, 1.3f, static_cast<int>(12 / kCell), contours) &&
                rcBuildPolyMesh(&context, contours, DT_VERTS_PER_POLYGON, mesh),
            "make polygons");
    std::fill_n(mesh.flags, mesh.npolys, 1);

    dtNavMeshCreateParams tile{.verts = mesh.verts,
                               .vertCount = mesh.nverts,
                               .polys = mesh.polys,
                               .polyFlags = mesh.flags,
                               .polyAreas = mesh.areas,
                               .polyCount = mesh.npolys,
                               .nvp = mesh.nvp,
                               .walkableHeight = kHeight,
                               .walkableRadius = kRadius,
                               .walkableClimb = kCell,
                               .cs = kCell,
                               .ch = kCell,
                               .buildBvTree = true};
    dtVcopy(tile.bmin, mesh.bmin);
    dtVcopy(tile.bmax, mesh.bmax);
    unsigned char* data = nullptr;
    int size = 0;
    require(dtCreateNavMeshData(&tile, &data, &size) && dtStatusSucceed(navMesh.init(data, size, DT_TILE_FREE_DATA)),
            "make the navmesh");
}

void addPeople(const Hall& hall, dtCrowd& crowd) {
    dtObstacleAvoidanceParams avoidance = *crowd.getObstacleAvoidanceParams(0);
    avoidance.velBias = 0.5f;
    avoidance.adaptiveDivs = 7;
    avoidance.adaptiveRings = 3;
    avoidance.adaptiveDepth = 3;
    crowd.setObstacleAvoidanceParams(0, &avoidance);
    const dtCrowdAgentParams agent{.radius = kRadius,
                                   .height = kHeight,
                                   .maxAcceleration = 8,
                                   .maxSpeed = hall.speed,
                                   .collisionQueryRange = 12 * kRadius,
                                   .pathOptimizationRange = 30 * kRadius,
                                   .separationWeight = 2,
                                   .updateFlags = DT_CROWD_ANTICIPATE_TURNS | DT_CROWD_OPTIMIZE_VIS |
                                                  DT_CROWD_OPTIMIZE_TOPO | DT_CROWD_OBSTACLE_AVOIDANCE};
    for (const Person& person : hall.people) {
        const Rectangle& exit = hall.exits.at(person.exit);
        Point middle{};
        Point target{};
        dtPolyRef polygon = 0;
        dtVlerp(middle.data(), exit.min.data(), exit.max.data(), 0.5f);
        crowd.getNavMeshQuery()->findNearestPoly(middle.data(), crowd.getQueryHalfExtents(), crowd.getFilter(0),
                                                 &polygon, target.data());
        require(crowd.requestMoveTarget(crowd.addAgent(person.start.data(), &agent), polygon, target.data()),
                "send a person to their exit");
    }
}

void run(const Hall& hall) {
    const auto count = static_cast<int>(hall.people.size());
    dtNavMesh navMesh;
    buildNavMesh(hall, navMesh);
    dtCrowd crowd;
    require(crowd.init(count, kRadius, &navMesh), "make the crowd");
    addPeople(hall, crowd);

    std::chrono::duration<double> wall{};
    int out = 0;
    for (int update = 0; update < hall.seconds * kUpdatesPerSecond; ++update) {
        const auto began = std::chrono::steady_clock::now();
        crowd.update(1.0f / kUpdatesPerSecond, nullptr);
        wall += std::chrono::steady_clock::now() - began;
        for (int index = 0; index < count; ++index) {
            const dtCrowdAgent& agent = *crowd.getAgent(index);
            const Rectangle& exit = hall.exits[hall.people[index].exit];
            if (!agent.active || !dtOverlapBounds(agent.npos, agent.npos, exit.min.data(), exit.max.data())) continue;
            crowd.removeAgent(index);
            ++out;
        }
    }
    double moved = 0;
    for (int index = 0; index < count; ++index) {
        const dtCrowdAgent& agent = *crowd.getAgent(index);
        if (agent.active) moved += dtVdist2D(agent.npos, hall.people[index].start.data());
    }
    fmt::print("simulated={} wall={} inside={} out={} moved={}\n", hall.seconds, wall.count(), count - out, out,
               moved / std::max(count - out, 1));
}

}  // namespace

int main() try {
    Hall hall;
    std::cin >> hall.seconds >> hall.speed >> hall.floor >> hall.blocks >> hall.exits >> hall.people;
    require(!std::cin.fail(), "read a hall from standard input");
    run(hall);
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
