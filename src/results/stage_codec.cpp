#include <cmath>

#include "bytes.hpp"
#include "codec.hpp"
#include "life_codec.hpp"

namespace throng {
namespace {

constexpr std::size_t kTriangleBytes = 9 * sizeof(float) + 1;
constexpr std::size_t kPeakBytes = 21;
/// A text's length, and a float or a list's length.
constexpr std::size_t kLeastNamedBytes = 8;

void putCount(std::string& bytes, std::size_t count) {
    put(bytes, static_cast<std::uint32_t>(count));
}

void putText(std::string& bytes, std::string_view text) {
    putCount(bytes, text.size());
    bytes += text;
}

std::string getText(ByteReader& reader) {
    return std::string(reader.take(reader.count(1)));
}

template <class Real>
Real getFinite(ByteReader& reader) {
    const auto number = reader.get<Real>();
    require(std::isfinite(number), "a number is not finite");
    return number;
}

void putPoint(std::string& bytes, Vec3 point) {
    for (int axis = 0; axis < 3; ++axis) put(bytes, point[axis]);
}

Vec3 getPoint(ByteReader& reader) {
    return Vec3{getFinite<float>(reader), getFinite<float>(reader), getFinite<float>(reader)};
}

void putTriangles(std::string& bytes, const std::vector<Triangle>& triangles) {
    putCount(bytes, triangles.size());
    for (const Triangle& triangle : triangles) {
        for (const Vec3 corner : triangle.corners) putPoint(bytes, corner);
        put(bytes, static_cast<std::uint8_t>(triangle.surface));
    }
}

std::vector<Triangle> getTriangles(ByteReader& reader) {
    std::vector<Triangle> triangles(reader.count(kTriangleBytes));
    for (Triangle& triangle : triangles) {
        for (Vec3& corner : triangle.corners) corner = getPoint(reader);
        triangle.surface = static_cast<Surface>(reader.get<std::uint8_t>());
        require(triangle.surface <= Surface::Slippery, "a surface is unknown");
    }
    return triangles;
}

void putNavMesh(std::string& bytes, const std::vector<std::vector<Vec3>>& polygons) {
    putCount(bytes, polygons.size());
    for (const std::vector<Vec3>& polygon : polygons) {
        putCount(bytes, polygon.size());
        for (const Vec3 corner : polygon) putPoint(bytes, corner);
    }
}

std::vector<std::vector<Vec3>> getNavMesh(ByteReader& reader) {
    std::vector<std::vector<Vec3>> polygons(reader.count(sizeof(std::uint32_t)));
    for (std::vector<Vec3>& polygon : polygons) {
        polygon.resize(reader.count(3 * sizeof(float)));
        for (Vec3& corner : polygon) corner = getPoint(reader);
    }
    return polygons;
}

void putPhysique(std::string& bytes, const Physique& physique) {
    for (const float number : {physique.height, physique.mass, physique.strength}) put(bytes, number);
    put(bytes, static_cast<std::uint8_t>(physique.style));
}

Physique getPhysique(ByteReader& reader) {
    const Physique physique{getFinite<float>(reader), getFinite<float>(reader), getFinite<float>(reader),
                            static_cast<GaitStyle>(reader.get<std::uint8_t>())};
    require(physique.height > 0 && physique.mass > 0, "a body has no size");
    require(static_cast<std::size_t>(physique.style) < kGaitStyleNames.size(), "a style is unknown");
    return physique;
}

void putFigure(std::string& bytes, const Figure& figure) {
    putCount(bytes, figure.links.size());
    for (const FigureLink& link : figure.links) {
        put<std::int32_t>(bytes, link.parent);
        putPoint(bytes, link.centre);
        putPoint(bytes, link.pivot);
    }
    putCount(bytes, figure.capsules.size());
    for (const Capsule& capsule : figure.capsules) {
        put<std::int32_t>(bytes, capsule.link);
        put<std::int32_t>(bytes, capsule.part);
        putPoint(bytes, capsule.from);
        putPoint(bytes, capsule.to);
        put(bytes, capsule.radius);
    }
}

int getIndex(ByteReader& reader, int least, int end) {
    const auto index = reader.get<std::int32_t>();
    require(index >= least && index < end, "the figure has a link or a part that does not exist");
    return index;
}

Figure getFigure(ByteReader& reader) {
    Figure figure;
    require(reader.count(1) == figure.links.size(), "the figure has the wrong number of links");
    for (FigureLink& link : figure.links) link = {getIndex(reader, -1, kLinkCount), getPoint(reader), getPoint(reader)};
    require(reader.count(1) == figure.capsules.size(), "the figure has the wrong number of capsules");
    for (Capsule& capsule : figure.capsules) {
        capsule = {getIndex(reader, 0, kLinkCount), getIndex(reader, 0, kPartCount), getPoint(reader), getPoint(reader),
                   getFinite<float>(reader)};
    }
    return figure;
}

}  // namespace

std::string encodeStage(const Stage& stage) {
    std::string bytes;
    putText(bytes, stage.title);
    put(bytes, stage.origin.x);
    put(bytes, stage.origin.y);
    putTriangles(bytes, stage.triangles);
    putCount(bytes, stage.exits.size());
    for (const StageExit& exit : stage.exits) {
        putText(bytes, exit.name);
        putTriangles(bytes, exit.floor);
    }
    putCount(bytes, stage.people.size());
    for (const StagePerson& person : stage.people) {
        putText(bytes, person.group);
        put(bytes, person.radius);
        putPhysique(bytes, person.physique);
    }
    putFigure(bytes, stage.figure);
    putCount(bytes, stage.refuges.size());
    for (const StageRefuge& refuge : stage.refuges) {
        putText(bytes, refuge.name);
        putTriangles(bytes, refuge.floor);
        put(bytes, refuge.height);
    }
    putStageLife(bytes, stage.life);
    putNavMesh(bytes, stage.navMesh);
    putCount(bytes, stage.events.size());
    for (const StageEvent& event : stage.events) {
        put(bytes, event.time);
        putText(bytes, event.text);
    }
    return bytes;
}

Stage decodeStage(std::string_view bytes) {
    ByteReader reader(bytes);
    Stage stage;
    stage.title = getText(reader);
    stage.origin.x = getFinite<double>(reader);
    stage.origin.y = getFinite<double>(reader);
    stage.triangles = getTriangles(reader);
    stage.exits.resize(reader.count(kLeastNamedBytes));
    for (StageExit& exit : stage.exits) exit = {getText(reader), getTriangles(reader)};
    stage.people.resize(reader.count(kLeastNamedBytes));
    for (StagePerson& person : stage.people) person = {getText(reader), getFinite<float>(reader), getPhysique(reader)};
    stage.figure = getFigure(reader);
    stage.refuges.resize(reader.count(kLeastNamedBytes));
    for (StageRefuge& refuge : stage.refuges)
        refuge = {getText(reader), getTriangles(reader), getFinite<float>(reader)};
    stage.life = getStageLife(reader);
    if (reader.isAtEnd()) return stage;
    stage.navMesh = getNavMesh(reader);
    stage.events.resize(reader.count(kLeastNamedBytes));
    for (StageEvent& event : stage.events) event = {getFinite<double>(reader), getText(reader)};
    return stage;
}

std::string encodeFloodMap(const FloodMap& map) {
    std::string bytes;
    put(bytes, map.cellSize);
    putCount(bytes, map.peaks.size());
    for (const FloodPeak& peak : map.peaks) {
        for (const std::int32_t index : {peak.square.x, peak.square.y}) put(bytes, index);
        for (const float number : {peak.bed, peak.depth, peak.arrival}) put(bytes, number);
        put(bytes, static_cast<std::uint8_t>(peak.hazardClass));
    }
    return bytes;
}

FloodMap decodeFloodMap(std::string_view bytes) {
    ByteReader reader(bytes);
    FloodMap map{getFinite<float>(reader)};
    map.peaks.resize(reader.count(kPeakBytes));
    for (FloodPeak& peak : map.peaks) {
        peak = {glm::ivec2{reader.get<std::int32_t>(), reader.get<std::int32_t>()}, getFinite<float>(reader),
                getFinite<float>(reader), getFinite<float>(reader), reader.get<std::uint8_t>()};
    }
    return map;
}

}  // namespace throng
