#pragma once

#include <optional>
#include <span>
#include <vector>

#include "roster.hpp"
#include "site.hpp"

namespace throng {

/// Knows how much room a body needs when it is put down.
class Elbowroom {
public:
    explicit Elbowroom(const Site& site) : site_(site), ragdolls_(site.body == BodyKind::Ragdoll) {}

    bool ragdolls() const { return ragdolls_; }
    float radiusOf(const Traits& traits) const { return ragdolls_ ? site_.footprint.nearestOther / 2 : traits.radius; }
    float widestOf(std::span<const Member> members) const;
    bool isClearOfWalls(Vec3 point, float radius);

    /// A random place in the patch that is clear of the walls and passes `isFree(point)`.
    template <class IsFree>
    std::optional<Place> findPlace(const Patch& patch, float radius, int tries, Random& random, const IsFree& isFree) {
        for (; tries > 0 && patch.size() > 0; --tries) {
            const Place place = patch.draw(random);
            if (isFree(place.point) && isClearOfWalls(place.point, radius)) return place;
        }
        return std::nullopt;
    }

private:
    const Site& site_;
    bool ragdolls_;
    std::vector<Segment> walls_;
};

Box boundsOfFloor(std::span<const Triangle> floor);
/// Seen from above, m².
double sizeOfFloor(std::span<const Triangle> floor);
/// Spread evenly over it: each stands for an equal share of its area.
std::vector<Vec3> pointsOverFloor(std::span<const Triangle> floor, int count);

/// Gives a place to all but those who come at a rate. Throws InputError if they do not fit.
void placeCrowds(const Scenario& scenario, const Site& site, Roster& roster);

}  // namespace throng
