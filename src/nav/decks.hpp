#pragma once

#include "floor_index.hpp"
#include "polygons.hpp"

namespace throng {

/// The plane of a plan's floor or flight.
struct Deck {
    Vec2 foot{0};  ///< A point at the least height.
    Vec2 slope{0};
    float least = 0;
    float most = 0;

    explicit Deck(float height) : least(height), most(height) {}
    explicit Deck(const Scene::Flight& flight);

    float heightAt(Vec2 point) const { return std::clamp(least + glm::dot(slope, point - foot), least, most); }
};

/// Anticlockwise from the right of the bottom edge.
std::array<Vec2, 4> flightCorners(const Scene::Flight& flight);

/// Whether a point is on the flight's treads, give or take the navmesh's rounding of heights.
bool isOnFlight(Vec3 point, const Scene::Flight& flight);

/// The deck of each of a plan's polygons, none of which spans two. Gives the polygons their decks' exact heights.
std::vector<Deck> layOnDecks(Polygons& polygons, const Scene& scene, const FloorIndex& floors);

}  // namespace throng
