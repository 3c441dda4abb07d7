#pragma once

#include "showing.hpp"

namespace throng {

/// One of the three social forces, in a colour of Okabe and Ito.
struct ForceArrow {
    std::string_view name;
    Vec2 Motive::*force;
    Vec3 color;
    std::string_view meaning;
};
constexpr auto kForceArrows = std::to_array<ForceArrow>({
    {"drive", &Motive::drive, rgb(0x56b4e9), "Towards the velocity that they want"},
    {"repulsion", &Motive::repulsion, rgb(0xe66a1e), "Away from people and walls"},
    {"evasion", &Motive::evasion, rgb(0xf0e442), "Aside, round those who are in the way"},
});
/// The length at which a force of 1 m/s² is drawn, m.
constexpr float kArrowScale = 1;

/// Over the picture: where the selected person has been, their way on, and their forces.
void showPersonMarks(Showing& showing, Vec2 picture);
void drawArrow(Vec2 from, Vec2 to, Vec3 color, std::string_view name);

}  // namespace throng
