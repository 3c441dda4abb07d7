#pragma once

#include <vector>

#include "figures.hpp"
#include "storeys.hpp"
#include "water_level.hpp"

namespace throng {

/// Everybody, and the props among them, in the same few draws however many they are.
class PeopleLayer {
public:
    PeopleLayer(const Stage& stage, const GroupColors& groups);

    /// Makes the figures of those who are in the picture, each in as much detail as its size there deserves.
    void pose(const Frame& frame, const Projection& projection, const Exposure& exposure, Coloring coloring,
              std::optional<std::uint32_t> selected);
    const std::vector<Shade>& shades() const { return shades_; }
    /// Over the scene, in the canvas that is bound.
    void draw(const Projection& projection) const;

private:
    struct Sighting {
        float distance;
        std::uint32_t index;  ///< In the frame.
    };

    struct Speck {
        Vec3 foot;
        Vec3 head;
        float radius;
        Paint paint;
    };

    /// From far to near: edges are smoothed by blending, so what lies behind them must be drawn first.
    struct Batch {
        std::vector<Speck> specks;
        std::vector<Solid> solids;
    };

    struct Scene {
        const Frame& frame;
        const Projection& projection;
        const Exposure& exposure;
        Coloring coloring;
    };

    void sight(const Scene& scene);
    /// The distances within which people get each level of detail, from the outline on.
    std::array<float, 3> rangesOf(const Projection& projection, Quality quality) const;
    /// Of the discs beyond `range`, leaves only the nearest in each small square of the picture.
    void thinOut(const Scene& scene, float range, std::optional<std::uint32_t> selected);
    Vec3 colorOf(const PersonFrame& person, Coloring coloring) const;
    void addSpeck(const Scene& scene, const PersonFrame& person, Batch& batch) const;
    void addPerson(const Scene& scene, const PersonFrame& person, Detail detail, float distance, Batch& batch);
    void addMarks(const Scene& scene, const PersonFrame& person, bool selected, float distance);
    void addProps(const Scene& scene);
    void submit(const Batch& batch, const Projection& projection, bool throughFloors) const;

    const Stage& stage_;
    const GroupColors& groups_;
    Program solidProgram_{"solid"};
    Program speckProgram_{"speck"};
    VertexBuffer solidBuffer_;
    VertexBuffer speckBuffer_;

    std::vector<Sighting> sightings_;  ///< From far to near.
    std::vector<Sighting> spare_;
    std::optional<WaterLevel> level_;
    Batch covered_;  ///< Those who may have a floor over them.
    Batch open_;
    std::vector<Solid> marks_;
    std::vector<Shade> shades_;
};

}  // namespace throng
