#pragma once

#include <array>
#include <span>
#include <vector>

#include "throng/core/neighbour_grid.hpp"
#include "throng/nav/floor_paths.hpp"
#include "throng/nav/walls.hpp"
#include "throng/state/people.hpp"

/// Perception after Shao and Terzopoulos, "Autonomous Pedestrians" (2005).
namespace throng {

/// What one person sees at one decision, in the axes of their path: X along it, and Y to its left.
struct Outlook {
    static constexpr std::size_t kMostPeople = 16;
    static constexpr float kRange = 5;  ///< For people, m.
    /// The rays lie this far apart, and the middle one points along the path.
    static constexpr float kRayAngle = kPi / 12;
    static constexpr int kRaysToEachSide = 7;
    static constexpr float kRayLength = 1.5f;  ///< m

    struct Person {
        Vec2 offset;
        float distance;
        Vec2 velocity;
        Vec2 ahead;      ///< Their path's direction; zero unless they are walking.
        float contact;   ///< The distance at which the two would touch.
        bool goesFirst;  ///< They are nearer to their goal, or cannot give way.
    };

    Traits traits;
    Course course;
    Vec2 velocity{0};
    std::array<float, 2 * kRaysToEachSide + 1> rays;  ///< How far each gets, from the right to the left.
    std::array<Person, kMostPeople> seen;
    std::size_t count = 0;
    /// The free floor to each side. It is looked at only when somebody comes the other way, m.
    float roomLeft = kInfinity;
    float roomRight = kInfinity;

    /// The nearest first.
    std::span<const Person> people() const { return {seen.data(), count}; }
    /// By the ray nearest to this angle.
    float freeWay(float angle) const {
        const auto ray = static_cast<int>(angle / kRayAngle + (kRaysToEachSide + 0.5f));
        return rays[std::clamp(ray, 0, 2 * kRaysToEachSide)];
    }
};

inline bool isOncoming(const Outlook::Person& other) {
    return other.ahead.x < -0.5f && other.offset.x > 0;
}

/// Gives each person their outlook on the last state. Only what is near them is ever looked at.
class Eyes {
public:
    /// All of these must outlive it.
    Eyes(const People& people, const Walls& walls, const FloorPaths& paths)
        : people_(people), walls_(walls), paths_(paths) {}

    /// Call once everybody has moved and has a course.
    void index();
    /// Safe from any thread.
    void look(Slot slot, Outlook& outlook) const;

private:
    struct Appearance {
        Vec2 velocity;
        Vec2 ahead;
        float rank;  ///< The lower one has the right of way.
        float radius;
    };

    void lookAtPeople(Slot slot, std::span<const Segment> walls, Outlook& outlook) const;

    const People& people_;
    const Walls& walls_;
    const FloorPaths& paths_;
    std::array<NeighbourGrid, 2> tiers_{NeighbourGrid(2), NeighbourGrid(4)};  ///< For the near and the far.
    std::vector<Appearance> appearances_;
};

}  // namespace throng
