// Daily life ends the people's blocks, and is left out of them in a run that has none.
#include <algorithm>
#include <cmath>

#include "life_codec.hpp"

namespace throng {
namespace {

constexpr std::size_t kPropBytes = 1 + 10 * sizeof(float);
constexpr std::size_t kMindBytes = 8 + 2 + kNeedCount + 1 + 3 * kMostGoals;

void putTexts(std::string& bytes, const std::vector<std::string>& texts) {
    put(bytes, static_cast<std::uint32_t>(texts.size()));
    for (const std::string& text : texts) {
        put(bytes, static_cast<std::uint32_t>(text.size()));
        bytes += text;
    }
}

std::vector<std::string> getTexts(ByteReader& reader) {
    std::vector<std::string> texts(reader.count(sizeof(std::uint32_t)));
    for (std::string& text : texts) text = reader.take(reader.count(1));
    return texts;
}

auto numbersOf(auto& prop) {
    return std::array{&prop.from.x, &prop.from.y, &prop.from.z, &prop.to.x,    &prop.to.y,
                      &prop.to.z,   &prop.radius, &prop.floor,  &prop.appears, &prop.vanishes};
}

template <class Enum>
Enum getEnum(ByteReader& reader, Enum last, const char* otherwise) {
    const auto value = static_cast<Enum>(reader.get<std::uint8_t>());
    require(value <= last, otherwise);
    return value;
}

PlaceId getPlace(ByteReader& reader, const StageLife& life) {
    const auto place = reader.get<PlaceId>();
    require(place < life.places.size(), "a place is unknown");
    return place;
}

}  // namespace

void putStageLife(std::string& bytes, const StageLife& life) {
    putTexts(bytes, life.places);
    putTexts(bytes, life.types);
    put(bytes, static_cast<std::uint32_t>(life.props.size()));
    for (const Prop& prop : life.props) {
        put(bytes, static_cast<std::uint8_t>(prop.kind));
        for (const float* number : numbersOf(prop)) put(bytes, *number);
    }
}

StageLife getStageLife(ByteReader& reader) {
    if (reader.isAtEnd()) return {};
    StageLife life{getTexts(reader), getTexts(reader)};
    life.props.resize(reader.count(kPropBytes));
    for (Prop& prop : life.props) {
        prop.kind = getEnum(reader, Prop::Kind::Backrest, "a prop is unknown");
        for (float* number : numbersOf(prop)) {
            *number = reader.get<float>();
            require(std::isfinite(*number), "a number is not finite");
        }
    }
    return life;
}

void putFrameLife(std::string& bytes, const Frame& frame) {
    put(bytes, frame.alarm.value_or(-1));
    for (const PersonFrame& person : frame.people) put(bytes, static_cast<std::uint8_t>(person.activity));
    std::string rows;
    std::uint32_t leastId = 0;
    for (const MindFrame& mind : frame.minds) {
        put(rows, mind.id - leastId);
        leastId = mind.id + 1;
        put(rows, mind.crowd);
        put(rows, mind.region);
        for (const std::uint8_t level : mind.needs) put(rows, level);
        put(rows, mind.goalCount);
        for (const MindFrame::Goal& goal : mind.goals) {
            put(rows, static_cast<std::uint8_t>(goal.errand));
            put(rows, goal.place);
        }
    }
    putTable(bytes, rows, kMindBytes);
}

void getFrameLife(ByteReader& reader, const StageLife& life, Frame& frame) {
    frame.minds.clear();
    frame.alarm.reset();
    if (reader.isAtEnd()) return;
    if (const auto alarm = reader.get<double>(); alarm >= 0) frame.alarm = alarm;
    for (PersonFrame& person : frame.people)
        person.activity = getEnum(reader, Activity::Leave, "an activity is unknown");
    const std::string table = getTable(reader, kMindBytes);
    ByteReader rows(table);
    frame.minds.resize(table.size() / kMindBytes);
    std::uint32_t leastId = 0;
    for (MindFrame& mind : frame.minds) {
        mind = {leastId + rows.get<std::uint32_t>(), rows.get<std::uint32_t>(), getPlace(rows, life)};
        leastId = mind.id + 1;
        for (std::uint8_t& level : mind.needs) level = rows.get<std::uint8_t>();
        mind.goalCount = rows.get<std::uint8_t>();
        require(mind.crowd < life.types.size() && mind.goalCount <= kMostGoals, "a mind is unknown");
        for (MindFrame::Goal& goal : mind.goals)
            goal = {getEnum(rows, Errand::Follow, "an errand is unknown"), getPlace(rows, life)};
    }
}

}  // namespace throng
