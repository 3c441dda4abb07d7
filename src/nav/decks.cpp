#include "decks.hpp"

namespace throng {
namespace {

constexpr float kOffFlight = 0.5f;    // m, in height
constexpr float kFlightCellSize = 8;  // m

}  // namespace

Deck::Deck(const Scene::Flight& flight) : foot(flight.bottom), least(flight.bottom.z), most(flight.top.z) {
    const Vec2 run = flight.top - flight.bottom;
    slope = run * ((most - least) / glm::dot(run, run));
}

std::array<Vec2, 4> flightCorners(const Scene::Flight& flight) {
    const Vec2 bottom = flight.bottom;
    const Vec2 top = flight.top;
    const Vec2 left = leftOf(glm::normalize(top - bottom)) * (flight.width / 2);
    return {bottom - left, top - left, top + left, bottom + left};
}

bool isOnFlight(Vec3 point, const Scene::Flight& flight) {
    const Vec2 run = flight.top - flight.bottom;
    const float length = glm::length(run);
    const Vec2 local = inAxes(point - flight.bottom, run / length);
    return local.x >= 0 && local.x <= length && std::abs(local.y) <= flight.width / 2 &&
           std::abs(glm::mix(flight.bottom.z, flight.top.z, local.x / length) - point.z) < kOffFlight;
}

std::vector<Deck> layOnDecks(Polygons& polygons, const Scene& scene, const FloorIndex& floors) {
    Grid flights(scene.bounds, kFlightCellSize, 0);
    for (const Scene::Flight& flight : scene.flights) flights.add(flightCorners(flight));
    flights.finish();
    const auto deckAt = [&](Vec3 point) {
        for (const std::uint32_t index : flights.at(point)) {
            if (isOnFlight(point, scene.flights[index])) return Deck(scene.flights[index]);
        }
        return Deck(nearestHeight(scene.levels, floors.heightNear(point).value_or(point.z)));
    };

    std::vector<Deck> decks;
    decks.reserve(polygons.size());
    for (PolygonId polygon = 0; polygon < polygons.size(); ++polygon) {
        const std::span<Facet> facets = polygons.facets(polygon);
        const auto smaller = [](const Facet& a, const Facet& b) { return areaOf(a) < areaOf(b); };
        decks.push_back(deckAt(centreOf(*std::max_element(facets.begin(), facets.end(), smaller))));
        for (Facet& facet : facets) {
            for (Vec3& corner : facet) corner.z = decks.back().heightAt(corner);
        }
    }
    return decks;
}

}  // namespace throng
