#include "storeys.hpp"

#include <fmt/core.h>

#include "drawn_floor.hpp"
#include "extent.hpp"
#include "file_kinds.hpp"
#include "throng/core/text_file.hpp"
#include "wkt_file.hpp"

namespace throng {
namespace {

// In metres.
constexpr double kSameHeight = 0.001;
constexpr double kMeetsHeight = 0.05;
constexpr double kTouching = 0.01;  // Shapes that overlap by less only touch.
constexpr double kTallestPlan = 400;

constexpr std::size_t kMostStairs = 2000;

/// A place where two shapes overlap, in the user's coordinates; none if they only touch.
std::optional<std::string> placeOfOverlap(const Shape& a, const Shape& b, Shape::Point origin) {
    if (a.area() == 0 || b.area() == 0) return {};
    const std::vector<Shape::Ring> rings = a.within(b).grown(-kTouching / 2).rings();
    if (rings.empty()) return {};
    return fmt::format("({:.1f}, {:.1f})", rings[0][0].x + origin.x, rings[0][0].y + origin.y);
}

void requireHeadroomBetween(const std::vector<Storey>& storeys, Shape::Point origin) {
    for (auto lower = storeys.begin(); lower != storeys.end(); ++lower) {
        for (auto upper = lower + 1; upper != storeys.end() && upper->z < lower->z + kPlanHeadroom - kSameHeight;
             ++upper) {
            const auto place = placeOfOverlap(lower->floor, upper->floor, origin);
            if (!place) continue;
            throw InputError((upper->z == 0 ? lower : upper)->source,
                             fmt::format("the floors at z = {:g} and z = {:g} overlap near {}; floors over each other "
                                         "must be at least {} m apart, so leave that part out of one of them",
                                         lower->z, upper->z, *place, kPlanHeadroom));
        }
    }
}

Storey& storeyMet(const Stairway& stair, StairEnd end, std::vector<Storey>& storeys) {
    const Shape doorstep = stair.doorstep(end);
    bool hasHeight = false;
    for (Storey& storey : storeys) {
        if (std::abs(storey.z - stair.height(end)) > kMeetsHeight) continue;
        if (storey.floor.overlaps(doorstep)) return storey;
        hasHeight = true;
    }
    throw InputError(
        stair.source(end),
        fmt::format("the stair meets no floor with {}: {}; each end must lie on a floor or its edge, within {} m",
                    stair.describe(end),
                    hasHeight ? "the floor at that height does not go on from there" : "there is none at that height",
                    kMeetsHeight));
}

/// The part of a stair that is too near to a floor in height for them to overlap.
Shape conflictOf(const Stairway& stair, const Storey& storey) {
    return stair.footprint(storey.z - kPlanHeadroom, storey.z + kPlanHeadroom);
}

void makeWayForStairs(Storey& storey) {
    std::vector<Shape> parts{storey.floor};
    std::vector<Shape> wells;
    for (const auto& [stair, end] : storey.ends) {
        parts.push_back(stair->threshold(end, storey.floor));
        wells.push_back(conflictOf(*stair, storey));
    }
    storey.floor = Shape::unionOf(parts).without(Shape::unionOf(wells));
    for (const auto& [stair, end] : storey.ends) {
        if (storey.floor.overlaps(stair->doorstep(end))) continue;
        throw InputError(
            stair->source(end),
            fmt::format("the stair meets no floor with {}: another is in the way; leave a landing between them",
                        stair->describe(end)));
    }
}

void requireHeadroomOn(const Stairway& stair, std::span<const Stairway> earlier, const std::vector<Storey>& storeys,
                       Shape::Point origin) {
    for (const Stairway& other : earlier) {
        if (!stair.collidesWith(other)) continue;
        throw InputError(
            stair.source(StairEnd::Bottom),
            fmt::format(
                "the stair runs into another, between {} and {}; stairs over each other must be at least {} m apart",
                other.describe(StairEnd::Bottom), other.describe(StairEnd::Top), kPlanHeadroom));
    }
    for (const Storey& storey : storeys) {
        const auto place = placeOfOverlap(conflictOf(stair, storey), storey.floor, origin);
        if (!place) continue;
        throw InputError(stair.source(StairEnd::Bottom),
                         fmt::format("there is no headroom between the stair and the floor at z = {:g} near {}; they "
                                     "must be at least {} m apart, so leave a well in that floor",
                                     storey.z, *place, kPlanHeadroom));
    }
}

/// In metres. `floor` is null for the scene's own plan.
Shape readPlan(const Scenario& scenario, const Floor* floor, Scene& scene) {
    const SceneSettings& settings = scenario.scene;
    const std::filesystem::path& file = floor != nullptr ? floor->file : settings.file;
    const Source& source = floor != nullptr ? floor->source : settings.source;
    if (PlanDrawing::isDrawing(file)) return drawnFloor(scenario, floor, scene);
    if (inSmallLetters(file.extension().string()) == ".dwg") refuseKind(".dwg", source);
    const std::string& given = floor != nullptr ? floor->wkt : settings.wkt;
    const std::string wkt = file.empty() ? given : wktIn(readTextFile(file, source), source);
    return Shape::fromWkt(wkt, source).transformed(settings.scale.value_or(1), {0, 0});
}

}  // namespace

std::vector<Storey> readStoreys(const Scenario& scenario, Scene& scene) {
    std::vector<Storey> drawn{{0, readPlan(scenario, nullptr, scene), scenario.scene.source}};
    for (const Floor& floor : scenario.floors)
        drawn.push_back({floor.z, readPlan(scenario, &floor, scene), floor.source});
    Shape::Bounds bounds = drawn[0].floor.bounds();
    for (const Storey& storey : drawn) {
        bounds = {glm::min(bounds.min, storey.floor.bounds().min), glm::max(bounds.max, storey.floor.bounds().max)};
    }
    settleExtent({bounds.min, 0}, {bounds.max, 0}, scenario, scene);

    std::stable_sort(drawn.begin(), drawn.end(), [](const Storey& a, const Storey& b) { return a.z < b.z; });
    if (drawn.back().z - drawn.front().z > kTallestPlan) {
        throw InputError((drawn.back().z > -drawn.front().z ? drawn.back() : drawn.front()).source,
                         fmt::format("the floors reach from z = {:g} to z = {:g}; the limit is {} m apart",
                                     drawn.front().z, drawn.back().z, kTallestPlan));
    }
    std::vector<Storey> storeys;
    for (Storey& storey : drawn) {
        storey.floor = storey.floor.transformed(1, -scene.origin);
        if (storeys.empty() || storey.z > storeys.back().z + kSameHeight) {
            storeys.push_back(storey);
        } else {
            storeys.back().floor = Shape::unionOf(std::array{storeys.back().floor, storey.floor});
        }
    }
    requireHeadroomBetween(storeys, scene.origin);
    return storeys;
}

void joinStoreys(std::vector<Stairway>& stairs, std::vector<Storey>& storeys, Shape::Point origin) {
    if (stairs.size() > kMostStairs) {
        throw InputError(stairs[kMostStairs].source(StairEnd::Bottom),
                         fmt::format("too many stairs: {} at most", kMostStairs));
    }
    for (Stairway& stair : stairs) {
        for (const StairEnd end : {StairEnd::Bottom, StairEnd::Top}) {
            Storey& storey = storeyMet(stair, end, storeys);
            stair.settle(end, storey.z);
            storey.ends.emplace_back(&stair, end);
        }
        if (stair.height(StairEnd::Top) <= stair.height(StairEnd::Bottom)) {
            throw InputError(stair.source(StairEnd::Top), "both ends of the stair meet one floor; it must join two");
        }
    }
    for (Storey& storey : storeys) {
        if (!storey.ends.empty()) makeWayForStairs(storey);
    }
    for (std::size_t index = 0; index < stairs.size(); ++index) {
        requireHeadroomOn(stairs[index], std::span(stairs).first(index), storeys, origin);
    }
}

}  // namespace throng
