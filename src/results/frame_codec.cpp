#include <cmath>

#include "bytes.hpp"
#include "codec.hpp"
#include "life_codec.hpp"

namespace throng {
namespace {

/// The step to which each kind of number is rounded: too fine to see, and coarse enough to compress.
constexpr double kLengthStep = 0.001;
constexpr double kSpeedStep = 0.01;
constexpr double kAngleStep = 0.001;
constexpr double kQuaternionStep = 1.0 / 1024;
constexpr double kForceStep = 1;

constexpr std::size_t kPersonBytes = 25;
constexpr std::size_t kRagdollBytes = 2 * (7 * kLinkCount + kPartCount);

template <class Whole>
void putRounded(std::string& bytes, double number, double step) {
    using Limits = std::numeric_limits<Whole>;
    const double steps = std::isnan(number) ? 0 : std::round(number / step);
    put(bytes, static_cast<Whole>(std::clamp<double>(steps, Limits::min(), Limits::max())));
}

template <class Whole>
float getRounded(ByteReader& reader, double step) {
    return static_cast<float>(reader.get<Whole>() * step);
}

/// Storing a table by columns of bytes puts alike bytes side by side, which is what a compressor needs.
std::string transpose(std::string_view bytes, std::size_t rows, std::size_t columns) {
    std::string turned(bytes.size(), '\0');
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t column = 0; column < columns; ++column) {
            turned[column * rows + row] = bytes[row * columns + column];
        }
    }
    return turned;
}

void putPerson(std::string& bytes, const PersonFrame& person, std::uint32_t leastId) {
    put(bytes, person.id - leastId);
    for (int axis = 0; axis < 3; ++axis) putRounded<std::int32_t>(bytes, person.position[axis], kLengthStep);
    for (int axis = 0; axis < 2; ++axis) putRounded<std::int16_t>(bytes, person.velocity[axis], kSpeedStep);
    putRounded<std::int16_t>(bytes, wrapAngle(person.facing), kAngleStep);
    put(bytes, static_cast<std::uint8_t>(person.status));
    put<std::uint8_t>(bytes, person.ragdoll >= 0 ? 1 : 0);
    put(bytes, static_cast<std::uint8_t>(person.harm));
}

/// Its `ragdoll` is 0 for any ragdoll.
PersonFrame getPerson(ByteReader& reader, std::uint32_t leastId) {
    PersonFrame person{.id = leastId + reader.get<std::uint32_t>()};
    for (int axis = 0; axis < 3; ++axis) person.position[axis] = getRounded<std::int32_t>(reader, kLengthStep);
    for (int axis = 0; axis < 2; ++axis) person.velocity[axis] = getRounded<std::int16_t>(reader, kSpeedStep);
    person.facing = getRounded<std::int16_t>(reader, kAngleStep);
    person.status = static_cast<Status>(reader.get<std::uint8_t>());
    require(person.status <= Status::SweptAway, "a status is unknown");
    person.ragdoll = reader.get<std::uint8_t>() != 0 ? 0 : -1;
    person.harm = static_cast<HarmBand>(reader.get<std::uint8_t>());
    require(person.harm <= HarmBand::Critical, "a harm band is unknown");
    return person;
}

void putRagdoll(std::string& bytes, const RagdollFrame& ragdoll, Vec3 base) {
    for (const auto& [position, rotation] : ragdoll.links) {
        for (int axis = 0; axis < 3; ++axis) putRounded<std::int16_t>(bytes, position[axis] - base[axis], kLengthStep);
        for (const float number : {rotation.w, rotation.x, rotation.y, rotation.z}) {
            putRounded<std::int16_t>(bytes, number, kQuaternionStep);
        }
    }
    for (const float force : ragdoll.forces) putRounded<std::uint16_t>(bytes, force, kForceStep);
}

RagdollFrame getRagdoll(ByteReader& reader, Vec3 base) {
    RagdollFrame ragdoll;
    for (auto& [position, rotation] : ragdoll.links) {
        for (int axis = 0; axis < 3; ++axis)
            position[axis] = base[axis] + getRounded<std::int16_t>(reader, kLengthStep);
        for (float* number : {&rotation.w, &rotation.x, &rotation.y, &rotation.z}) {
            *number = getRounded<std::int16_t>(reader, kQuaternionStep);
        }
        rotation = glm::normalize(rotation);
    }
    for (float& force : ragdoll.forces) force = getRounded<std::uint16_t>(reader, kForceStep);
    return ragdoll;
}

}  // namespace

void putTable(std::string& bytes, std::string_view rows, std::size_t rowBytes) {
    const std::size_t count = rows.size() / rowBytes;
    put(bytes, static_cast<std::uint32_t>(count));
    bytes += transpose(rows, count, rowBytes);
}

std::string getTable(ByteReader& reader, std::size_t rowBytes) {
    const std::size_t count = reader.count(rowBytes);
    return transpose(reader.take(count * rowBytes), rowBytes, count);
}

std::string encodeFrame(const Frame& frame) {
    std::string people;
    std::string ragdolls;
    std::uint32_t leastId = 0;
    for (const PersonFrame& person : frame.people) {
        putPerson(people, person, leastId);
        leastId = person.id + 1;
        if (person.ragdoll >= 0) putRagdoll(ragdolls, frame.ragdolls.at(person.ragdoll), person.position);
    }
    std::string bytes;
    put(bytes, frame.evacuated);
    put(bytes, frame.fallen);
    putTable(bytes, people, kPersonBytes);
    putTable(bytes, ragdolls, kRagdollBytes);
    // Both of these parts are left off where they would say nothing.
    if (frame.minds.empty() && !frame.alarm && frame.closedExits.empty()) return bytes;
    putFrameLife(bytes, frame);
    for (const std::uint32_t exit : frame.closedExits) put(bytes, exit);
    return bytes;
}

void decodeFrame(std::string_view bytes, const Stage& stage, Frame& frame) {
    ByteReader reader(bytes);
    frame.evacuated = reader.get<std::uint32_t>();
    frame.fallen = reader.get<std::uint32_t>();
    const std::string personRows = getTable(reader, kPersonBytes);
    const std::string ragdollRows = getTable(reader, kRagdollBytes);
    ByteReader people(personRows);
    ByteReader ragdolls(ragdollRows);

    frame.people.resize(personRows.size() / kPersonBytes);
    frame.ragdolls.clear();
    std::uint32_t leastId = 0;
    for (PersonFrame& person : frame.people) {
        person = getPerson(people, leastId);
        require(person.id >= leastId && person.id < stage.people.size(), "a person is unknown");
        leastId = person.id + 1;
        if (person.ragdoll < 0) continue;
        person.ragdoll = static_cast<std::int32_t>(frame.ragdolls.size());
        frame.ragdolls.push_back(getRagdoll(ragdolls, person.position));
    }
    getFrameLife(reader, stage.life, frame);
    frame.closedExits.clear();
    while (!reader.isAtEnd()) {
        require(frame.closedExits.emplace_back(reader.get<std::uint32_t>()) < stage.exits.size(), "an exit is unknown");
    }
}

}  // namespace throng
