#pragma once

#include <utility>
#include <vector>

#include "camera.hpp"
#include "gl.hpp"
#include "palette.hpp"
#include "postures.hpp"

namespace throng {

/// Everybody as capsules, in three instanced draws however many they are.
class PeopleLayer {
public:
    PeopleLayer(const Stage& stage, const GroupColors& groups);

    /// Over the scene, in the canvas that is bound. Whoever stands above the cut is left out.
    void draw(const Frame& frame, const Projection& projection, Coloring coloring, float cutHeight,
              std::optional<std::uint32_t> selected = {});

private:
    struct Instance {
        Vec3 from;
        float radius;
        Vec3 to;
        float floor;
        Vec3 color;
    };

    Vec3 colorOf(const PersonFrame& person, Coloring coloring) const;
    void addRagdoll(const PersonFrame& person, const RagdollFrame& ragdoll, Coloring coloring);
    void addDisc(const PersonFrame& person, Coloring coloring, float waterLevel);
    void addArms(const PersonFrame& person, const Posture& posture, Vec3 color);
    void addProps(const Frame& frame, const Projection& projection, float cutHeight);
    void sortFarToNear(const Projection& projection);
    void drawShadows(const Projection& projection);
    void drawBodies(const Projection& projection, float cutHeight);
    void submit(const std::vector<Instance>& instances) const;

    const Stage& stage_;
    const GroupColors& groups_;
    double time_ = 0;  ///< Of the frame that is being drawn.
    Program bodyProgram_{"capsule"};
    Program shadowProgram_{"capsule_shadow"};
    VertexBuffer buffer_;
    std::vector<Instance> capsules_;
    std::vector<Instance> chosen_;
    std::vector<std::pair<float, std::size_t>> order_;
};

}  // namespace throng
