// The fields made of coordinates.
#include <fmt/core.h>

#include <span>

#include "field.hpp"
#include "positions_file.hpp"

namespace throng::field {
namespace {

namespace fs = std::filesystem;

template <std::size_t Size>
std::array<double, Size> readNumbers(const Entry& entry, Range range, std::string_view allowed) {
    if (entry.value().kind != Value::Kind::List || entry.size() != Size)
        entry.refuse(fmt::format("must be {}", allowed));
    std::array<double, Size> numbers{};
    for (std::size_t index = 0; index < Size; ++index) numbers[index] = readNumber(entry[index], range);
    return numbers;
}

std::string formatNumbers(std::span<const double> numbers) {
    std::string text;
    for (const double number : numbers) text += (text.empty() ? "[" : ", ") + formatNumber(number);
    return text + "]";
}

}  // namespace

Field vector(glm::dvec3& target, Range range) {
    const std::string allowed = "[x, y, z], each " + describe(range);
    const auto read = [=, &target](const Entry& entry) {
        const auto [x, y, z] = readNumbers<3>(entry, range, allowed);
        target = {x, y, z};
    };
    return {allowed, range.unit, read, [&target](const fs::path&) {
                return formatNumbers(std::array{target.x, target.y, target.z});
            }};
}

Field point(glm::dvec2& target) {
    const std::string allowed = "a point [x, y]";
    const auto read = [=, &target](const Entry& entry) {
        const auto [x, y] = readNumbers<2>(entry, kCoordinate, allowed);
        target = {x, y};
    };
    return {allowed, "m", read, [&target](const fs::path&) { return formatNumbers(std::array{target.x, target.y}); }};
}

Field box(WaterBox& target) {
    const std::string allowed = "a box [xmin, ymin, zmin, xmax, ymax, zmax]";
    const auto read = [=, &target](const Entry& entry) {
        const std::array<double, 6> ends = readNumbers<6>(entry, kCoordinate, allowed);
        target = {{ends[0], ends[1], ends[2]}, {ends[3], ends[4], ends[5]}, entry.source()};
        if (ends[0] >= ends[3] || ends[1] >= ends[4] || ends[2] >= ends[5]) {
            entry.refuse("a box is [xmin, ymin, zmin, xmax, ymax, zmax], with each minimum below its maximum");
        }
        for (const std::size_t height : {2, 5}) readNumber(entry[height], kHeight);
    };
    const auto write = [&target](const fs::path&) {
        return formatNumbers(
            std::array{target.min.x, target.min.y, target.min.z, target.max.x, target.max.y, target.max.z});
    };
    return {allowed, "m", read, write};
}

Field area(Area& target) {
    const std::string allowed = "a box [xmin, ymin, xmax, ymax] or a WKT polygon in quotes";
    const auto read = [&target, allowed](const Entry& entry) {
        target.source = entry.source();
        if (entry.value().kind == Value::Kind::Text && !entry.value().text.empty()) {
            target.shape = entry.value().text;
            return;
        }
        const std::array<double, 4> box = readNumbers<4>(entry, kCoordinate, allowed);
        if (box[0] >= box[2] || box[1] >= box[3]) {
            entry.refuse("a box is [xmin, ymin, xmax, ymax], with xmin below xmax and ymin below ymax");
        }
        target.shape = box;
    };
    const auto write = [&target](const fs::path&) {
        const auto* box = std::get_if<std::array<double, 4>>(&target.shape);
        return box != nullptr ? formatNumbers(*box) : quote(std::get<std::string>(target.shape));
    };
    return {allowed, "m", read, write};
}

Field area(std::optional<Area>& target) {
    return optional(target, [](Area& plain) { return area(plain); });
}

Field positions(Crowd& crowd, const Scenario& scenario) {
    const std::string allowed = "a list of points, such as [[1, 2], [3, 4]], or a CSV file's path";
    std::vector<Position>& target = crowd.positions;
    const Field file = path(crowd.positionsFile);
    const auto read = [&, file, allowed](const Entry& entry) {
        if (entry.value().kind == Value::Kind::Text) {
            file.read(entry);
            target = readPositions(crowd.positionsFile, entry.source(), scenario);
            return;
        }
        if (entry.value().kind != Value::Kind::List || entry.size() == 0) entry.refuse("must be " + allowed);
        if (entry.size() > kMostPeople) entry.refuse(fmt::format("must have at most {} points", kMostPeople));
        for (std::size_t index = 0; index < entry.size(); ++index) {
            const Entry point = entry[index];
            const auto [x, y] = readNumbers<2>(point, kCoordinate, "a point [x, y] in a list, as in [[1, 2], [3, 4]]");
            target.push_back({{x, y}, point.source()});
        }
    };
    const auto write = [&, file](const fs::path& folder) -> std::string {
        if (!crowd.positionsFile.empty()) return file.write(folder);
        std::string lines;
        for (const Position& position : target) {
            lines += "    " + formatNumbers(std::array{position.point.x, position.point.y}) + ",\n";
        }
        return target.empty() ? "" : "[\n" + lines + "]";
    };
    return {allowed, "m", read, write, Field::Word::Path};
}

}  // namespace throng::field
