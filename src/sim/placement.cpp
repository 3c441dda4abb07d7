#include "placement.hpp"

#include <fmt/core.h>

#include "occupancy.hpp"
#include "streams.hpp"

namespace throng {
namespace {

class Placer {
public:
    Placer(const Scenario& scenario, const Site& site) : site_(site), seed_(scenario.simulation.seed), room_(site) {}

    /// Discs sort themselves out if they start too close. Ragdolls would start tangled, or with an arm in a wall.
    void placeAt(const Position& position, double z, Member& member) {
        const std::optional<Place> place =
            site_.mesh.locate(Vec3(position.point - site_.scene.origin, position.z.value_or(z)));
        if (!place) {
            throw InputError(position.source,
                             "is off the floor; a person must stand on it, outside walls and obstacles");
        }
        const float radius = room_.radiusOf(member.traits);
        if (room_.ragdolls() && !room_.isClearOfWalls(place->point, radius - kTolerance)) {
            throw InputError(position.source,
                             fmt::format("is too near a wall; a ragdoll's centre must be {} m from it", radius));
        }
        member.place = *place;
        if (member.due > 0) return;
        if (room_.ragdolls() && !taken_.isFree(place->point, radius - kTolerance)) {
            throw InputError(
                position.source,
                fmt::format("is too near an earlier position; ragdolls must start {} m apart", 2 * radius));
        }
        taken_.add(place->point, radius);
    }

    void fill(const Crowd& crowd, std::size_t index, const Area& area, std::span<Member> members) {
        const Patch patch = site_.patchOf(area);
        const std::vector<Triangle> floor = patch.triangles();
        const double size = sizeOfFloor(floor);
        const auto allowed = static_cast<std::size_t>(std::max(size * site_.footprint.densest + kTolerance, 1.0));
        const auto refuse = [&](std::size_t room) {
            throw InputError(
                crowd.countSource,
                fmt::format("more people than fit; the area has {:.1f} m² of floor, with room for {} ({} start at "
                            "up to {} per m², clear of walls and of each other){}",
                            size, room, room_.ragdolls() ? "ragdolls" : "discs", site_.footprint.densest,
                            room_.ragdolls() ? "; simulation.body = \"disc\" allows more" : ""));
        };
        if (members.size() > allowed) refuse(allowed);
        if (scatter(patch, index, members)) return;

        std::vector<Place> places = lineUp(patch, boundsOfFloor(floor), members);
        if (places.size() < members.size()) refuse(places.size());
        shuffle(places, streamFor(Purpose::Lattice, seed_, index));
        for (std::size_t member = 0; member < members.size(); ++member) take(places[member], members[member]);
    }

private:
    static constexpr float kTolerance = 0.001f;

    void take(const Place& place, Member& member) {
        member.place = place;
        taken_.add(place.point, room_.radiusOf(member.traits));
    }

    /// At random; all or none. That jams at about half the density of a lattice. Each person has a stream of their own,
    /// so a change to a crowd in the same area moves only those whose places it takes.
    bool scatter(const Patch& patch, std::size_t crowd, std::span<Member> members) {
        constexpr int kTries = 300;
        for (std::size_t member = 0; member < members.size(); ++member) {
            Random random = streamFor(Purpose::Placement, seed_, crowd, member);
            const float radius = room_.radiusOf(members[member].traits);
            const auto isFree = [&](Vec3 point) { return taken_.isFree(point, radius); };
            const std::optional<Place> place = room_.findPlace(patch, radius, kTries, random, isFree);
            if (!place) {
                for (const Member& placed : members.first(member)) taken_.remove(placed.place.point);
                return false;
            }
            take(*place, members[member]);
        }
        return true;
    }

    /// The widest lattice that holds them all; failing that, the one that holds most.
    std::vector<Place> lineUp(const Patch& patch, const Box& bounds, std::span<const Member> members) {
        constexpr int kSpacings = 8;
        constexpr float kSpacingStep = 0.015f;  // m
        const float radius = room_.widestOf(members);
        std::vector<Place> best;
        for (int trial = 0; trial < kSpacings * kLayouts && best.size() < members.size(); ++trial) {
            const int wider = kSpacings - 1 - trial / kLayouts;
            const float spacing = 2 * radius + kTolerance + kSpacingStep * static_cast<float>(wider);
            std::vector<Place> sites = lattice(patch, bounds, radius, spacing, trial % kLayouts);
            if (sites.size() > best.size()) best = std::move(sites);
        }
        return best;
    }

    /// Hexagonal or square, and starting at the area's edge or a radius in, in case that edge is a wall.
    static constexpr int kLayouts = 4;
    std::vector<Place> lattice(const Patch& patch, const Box& bounds, float radius, float spacing, int layout) {
        const bool hexagonal = layout % 2 == 0;
        const Vec2 pitch(spacing, hexagonal ? spacing * std::sqrt(0.75f) : spacing);
        const Vec2 first = Vec2(bounds.min) + kTolerance + (layout < 2 ? radius : 0);
        const glm::ivec2 size = glm::ivec2((Vec2(bounds.max) - first) / pitch) + 1;
        std::vector<Place> sites;
        for (int row = 0; row < size.y; ++row) {
            for (int column = 0; column < size.x; ++column) {
                const Vec2 stagger(hexagonal && row % 2 == 1 ? 0.5f : 0, 0);
                const Vec3 point(first + (Vec2(column, row) + stagger) * pitch, (bounds.min.z + bounds.max.z) / 2);
                const std::optional<Place> place = site_.mesh.locate(point);
                if (place && patch.contains(place->point) && taken_.isFree(place->point, radius) &&
                    room_.isClearOfWalls(place->point, radius)) {
                    sites.push_back(*place);
                }
            }
        }
        return sites;
    }

    const Site& site_;
    std::uint64_t seed_;
    Elbowroom room_;
    Occupancy taken_;
};

/// Hands the places out along a line that winds to and fro, so that those with neighbouring ids stand near each other.
void gatherFamilies(std::span<Member> members) {
    constexpr float kStrip = 5;  // m
    std::vector<Place> places;
    for (const Member& member : members) places.push_back(member.place);
    std::ranges::stable_sort(places, {}, [](const Place& place) {
        const auto strip = static_cast<int>(std::floor(place.point.y / kStrip));
        return std::pair(strip, strip % 2 == 0 ? place.point.x : -place.point.x);
    });
    for (std::size_t index = 0; index < members.size(); ++index) members[index].place = places[index];
}

}  // namespace

float Elbowroom::widestOf(std::span<const Member> members) const {
    float widest = 0;
    for (const Member& member : members) widest = std::max(widest, radiusOf(member.traits));
    return widest;
}

bool Elbowroom::isClearOfWalls(Vec3 point, float radius) {
    site_.walls.near(point, radius, walls_);
    return std::none_of(walls_.begin(), walls_.end(), [&](const Segment& wall) {
        return glm::distance(closestPoint(wall, point), Vec2(point)) < radius;
    });
}

Box boundsOfFloor(std::span<const Triangle> floor) {
    Box bounds;
    for (const Triangle& triangle : floor) {
        for (const Vec3 corner : triangle.corners) bounds.include(corner);
    }
    return bounds;
}

std::vector<Vec3> pointsOverFloor(std::span<const Triangle> floor, int count) {
    const double share = sizeOfFloor(floor) / count;
    std::vector<Vec3> points;
    double before = 0;
    for (const Triangle& triangle : floor) {
        const auto& [a, b, c] = triangle.corners;
        const double size = sizeOfFloor({&triangle, 1});
        for (double index = std::ssize(points); (index + 0.5) * share < before + size; ++index) {
            const auto out = static_cast<float>(std::sqrt(((index + 0.5) * share - before) / size));
            const auto across = static_cast<float>(std::fmod((index + 0.5) * std::numbers::phi, 1));
            points.push_back(glm::mix(a, glm::mix(b, c, across), out));
        }
        before += size;
    }
    return points;
}

double sizeOfFloor(std::span<const Triangle> floor) {
    double twice = 0;
    for (const auto& [corners, surface, friction] : floor) {
        twice += std::abs(cross(Vec2(corners[1] - corners[0]), Vec2(corners[2] - corners[0])));
    }
    return twice / 2;
}

void placeCrowds(const Scenario& scenario, const Site& site, Roster& roster) {
    Placer placer(scenario, site);
    // Given positions go first, so that those drawn at random keep clear of them.
    for (std::size_t index = 0; index < scenario.crowds.size(); ++index) {
        const Crowd& crowd = scenario.crowds[index];
        for (std::size_t member = 0; member < crowd.positions.size(); ++member) {
            placer.placeAt(crowd.positions[member], crowd.z, roster.crowd(index)[member]);
        }
    }
    for (std::size_t index = 0; index < scenario.crowds.size(); ++index) {
        const Crowd& crowd = scenario.crowds[index];
        if (crowd.area && !crowd.rate && crowd.positions.empty())
            placer.fill(crowd, index, *crowd.area, roster.crowd(index));
        if (crowd.area && !crowd.rate && crowd.habits.family > 1) gatherFamilies(roster.crowd(index));
    }
}

}  // namespace throng
