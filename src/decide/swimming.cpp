#include "throng/decide/swimming.hpp"

#include "throng/state/wading.hpp"

namespace throng {

void slowForWater(People& people, Slot slot) {
    const WaterColumn& water = people.water[slot];
    if (water.depth < kFilmDepth || people.afloat[slot] != 0) return;
    Course& course = people.course[slot];
    course.speed = std::min(course.speed, wadingSpeedAlong(course.ahead, water, people.traits[slot].speed));
}

Command swimAlong(const Course& course, const Traits& traits, const WadingSettings& settings) {
    const float fastest = settings.swimmingSpeed * std::min(traits.speed / kUsualWalkingSpeed, 1.0f);
    return {course.ahead * std::min(course.speed, fastest), angleOf(course.ahead)};
}

}  // namespace throng
