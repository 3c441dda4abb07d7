#include "props.hpp"

#include "placement.hpp"
#include "rides.hpp"

namespace throng::life {
namespace {

using Kind = Prop::Kind;

/// Across a spot, `ahead` of it and `height` over its floor.
Prop barAt(Kind kind, Vec3 point, float facing, float ahead, float height, float halfWidth, float radius) {
    const Vec2 direction = directionOf(facing);
    return {kind, point + Vec3(fromAxes({ahead, -halfWidth}, direction), height),
            point + Vec3(fromAxes({ahead, halfWidth}, direction), height), radius, point.z};
}

void addFixtures(Venues& venues, std::vector<Prop>& props) {
    for (const Venue& bench : venues.of(Errand::Sit)) {
        for (const Spot& spot : bench.spots)
            props.push_back(barAt(Kind::Backrest, spot.seat, spot.facing, -0.25f, 0.7f, 0.25f, 0.06f));
    }
    for (const Venue& counter : venues.of(Errand::BuyTicket)) {
        for (const Spot& spot : counter.spots)
            props.push_back(barAt(Kind::Counter, spot.place.point, spot.facing, 0.8f, 1.1f, 0.5f, 0.15f));
    }
    for (const Venue& machine : venues.of(Errand::BuyDrink)) {
        for (const Spot& spot : machine.spots)
            props.push_back(barAt(Kind::Machine, spot.place.point, spot.facing, 0.75f, 1.45f, 0.1f, 0.36f));
    }
}

void addStage(const Bandstand& stage, Vec3 middle, std::vector<Prop>& props) {
    constexpr int kSides = 24;
    const auto corner = [&](int side) {
        return middle +
               Vec3(directionOf(2 * kPi * static_cast<float>(side) / kSides) * static_cast<float>(stage.radius), 0);
    };
    for (int side = 0; side < kSides; ++side)
        props.push_back({Kind::Stage, corner(side), corner(side + 1), 0.07f, middle.z});
}

void addEscalator(const Scene::Flight& flight, std::vector<Prop>& props) {
    constexpr int kPieces = 8;  // So that the cut takes it off piece by piece.
    const Vec2 left = leftOf(glm::normalize(Vec2(flight.top - flight.bottom))) * (flight.width / 2);
    for (const Vec3 side : {Vec3(left, 1.25f), Vec3(-left, 1.25f)}) {
        for (int piece = 0; piece < kPieces; ++piece) {
            const Vec3 from = glm::mix(flight.bottom, flight.top, static_cast<float>(piece) / kPieces);
            const Vec3 to = glm::mix(flight.bottom, flight.top, static_cast<float>(piece + 1) / kPieces);
            props.push_back({Kind::Escalator, from + side, to + side, 0.08f, from.z});
        }
    }
}

void addLift(const Lift& lift, Vec2 position, std::vector<Prop>& props) {
    constexpr float kHeadroom = 2.2f;
    const Vec2 ahead = directionOf(static_cast<float>(lift.facing) * kPi / 180);
    const Vec2 back = glm::abs(placeInCar(lift, 0)) + 0.4f;
    const std::array<Vec2, 4> corners = {Vec2(0.5f, -back.y), Vec2(back.x, -back.y), back, Vec2(0.5f, back.y)};
    const auto [lowest, highest] = std::ranges::minmax(lift.stops);
    for (std::size_t side = 0; side < corners.size(); ++side) {
        const Vec2 from = position + fromAxes(corners[side], ahead);
        const Vec2 to = position + fromAxes(corners[(side + 1) % corners.size()], ahead);
        props.push_back(
            {Kind::Lift, Vec3(from, lowest), Vec3(from, highest + kHeadroom), 0.07f, static_cast<float>(lowest)});
        for (const double z : lift.stops)
            props.push_back(
                {Kind::Lift, Vec3(from, z + kHeadroom), Vec3(to, z + kHeadroom), 0.07f, static_cast<float>(z)});
    }
}

/// The middle line of the narrowest rectangle round a floor.
std::optional<std::pair<Vec3, Vec3>> axisOf(std::span<const Triangle> floor) {
    constexpr std::size_t kMostTried = 100;
    std::optional<std::pair<Vec3, Vec3>> axis;
    float narrowest = kInfinity;
    for (std::size_t edge = 0; edge < std::min(3 * floor.size(), kMostTried); ++edge) {
        const std::array<Vec3, 3>& ends = floor[edge / 3].corners;
        const Vec2 along = unitOr(ends[(edge + 1) % 3] - ends[edge % 3], {1, 0});
        Box box;
        for (const Triangle& triangle : floor) {
            for (const Vec3 corner : triangle.corners) box.include({inAxes(corner, along), corner.z});
        }
        if (box.max.y - box.min.y >= narrowest) continue;
        narrowest = box.max.y - box.min.y;
        const auto end = [&](float x) { return Vec3(fromAxes({x, box.min.y + narrowest / 2}, along), box.min.z); };
        axis = {end(box.min.x), end(box.max.x)};
    }
    return axis;
}

/// Along the exit, on the side where there is no floor. An exit with floor on both sides gets none.
void addTrain(const Train& train, const Site& site, std::vector<Prop>& props) {
    constexpr float kRadius = 1.5f;
    const std::optional<std::pair<Vec3, Vec3>> axis = axisOf(site.exits[train.exit.value_or(0)].triangles());
    if (!axis) return;
    const auto [first, last] = *axis;
    for (const float side : {1.0f, -1.0f}) {
        const Vec3 aside(leftOf(unitOr(last - first, {1, 0})) * (side * (kRadius + 1)), 0);
        const std::optional<Place> floor = site.mesh.locate((first + last) / 2.0f + aside);
        if (floor && std::abs(floor->point.z - first.z) < 1) continue;
        const Vec3 offset = aside + Vec3(0, 0, kRadius);
        props.push_back({Kind::Train, first + offset, last + offset, kRadius, first.z,
                         static_cast<float>(train.arrives), static_cast<float>(train.departs)});
        return;
    }
}

}  // namespace

std::vector<Prop> propsOf(const Scenario& scenario, const Site& site, Venues& venues) {
    const LifeSettings& settings = scenario.life;
    std::vector<Prop> props;
    addFixtures(venues, props);
    for (std::size_t index = 0; index < settings.stages.size(); ++index) {
        const float floor = venues.of(Errand::Perform)[index].spots[0].place.point.z;
        addStage(settings.stages[index], Vec3(settings.stages[index].position - site.scene.origin, floor), props);
    }
    for (const Scene::Flight& flight : std::span(site.scene.flights).last(settings.escalators.size()))
        addEscalator(flight, props);
    for (const Lift& lift : settings.lifts) addLift(lift, lift.position - site.scene.origin, props);
    for (const Train& train : settings.trains) addTrain(train, site, props);
    return props;
}

}  // namespace throng::life
