#include "selection.hpp"

#include <fmt/core.h>

namespace throng {
namespace {

std::string spoken(std::string_view name, std::string_view link = "", std::string_view place = "") {
    std::string words(name);
    std::ranges::replace(words, '_', ' ');
    return place.empty() ? words : fmt::format("{}{}{}", words, link, place);
}

}  // namespace

const PersonFrame* personIn(const Frame& frame, std::uint32_t id) {
    const auto found = std::ranges::lower_bound(frame.people, id, {}, &PersonFrame::id);
    return found != frame.people.end() && found->id == id ? &*found : nullptr;
}

std::optional<std::uint32_t> personAt(const Frame& frame, const Projection& projection, const Exposure& exposure,
                                      Vec2 pixel) {
    constexpr float kHalfWidth = 0.4f;  // m
    constexpr float kLeastPixels = 10;  // So that someone far off can be hit.
    std::optional<std::uint32_t> found;
    float least = 1;
    for (const PersonFrame& person : frame.people) {
        const Vec3 place = exposure.lifted(person.position);
        const std::optional<Vec2> feet = projection.pixelOf(place);
        const std::optional<Vec2> head = projection.pixelOf(place + Vec3(0, 0, kAdultHeight));
        if (!feet || !head || !exposure.shows(person.position)) continue;
        const float reach =
            std::max(kLeastPixels, kHalfWidth * projection.focalLength / glm::distance(projection.eye, place));
        const float off = glm::distance(closestPoint({*feet, *head}, pixel), pixel) / reach;
        if (off >= least) continue;
        least = off;
        found = person.id;
    }
    return found;
}

Portrait portraitOf(std::uint32_t id, const Stage& stage, const Frame& frame) {
    Portrait portrait{fmt::format("Person {}: {}", id + 1, stage.people.at(id).group), "not inside"};
    const PersonFrame* person = personIn(frame, id);
    if (person == nullptr) return portrait;
    portrait.doing = spoken(nameOf(person->status));
    const auto mind = std::ranges::find(frame.minds, id, &MindFrame::id);
    if (mind == frame.minds.end()) return portrait;

    const std::vector<std::string>& places = stage.life.places;
    portrait.title = fmt::format("Person {}: {}", id + 1, stage.life.types.at(mind->crowd));
    if (person->activity == Activity::Evacuate) {
        portrait.goals.emplace_back("get out");
        return portrait;
    }
    portrait.doing =
        spoken(kActivityNames.at(static_cast<std::size_t>(person->activity)), ", in ", places.at(mind->region));
    std::ranges::transform(mind->needs, portrait.needs.emplace().begin(),
                           [](std::uint8_t level) { return static_cast<float>(level) / 100; });
    for (std::size_t depth = mind->goalCount; depth-- > 0;) {
        const MindFrame::Goal& goal = mind->goals.at(depth);
        portrait.goals.push_back(
            spoken(kErrandNames.at(static_cast<std::size_t>(goal.errand)), ": ", places.at(goal.place)));
    }
    return portrait;
}

}  // namespace throng
