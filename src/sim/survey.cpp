#include "throng/sim/survey.hpp"

#include "site.hpp"
#include "throng/sim/simulation.hpp"

namespace throng {
namespace {

constexpr float kNarrowestGap = 0.2f;  // m; nobody would take less for a way through.

/// Without the exits and refuges, if one of them is at fault.
std::unique_ptr<Site> siteOf(Scenario scenario) {
    try {
        return std::make_unique<Site>(scenario);
    } catch (const InputError&) {
        if (scenario.exits.empty() && scenario.refuges.empty()) throw;
    }
    scenario.exits.clear();
    scenario.refuges.clear();
    return std::make_unique<Site>(scenario);
}

class Surveyor {
public:
    Surveyor(const Scenario& scenario, const Site& site)
        : scenario_(scenario),
          site_(site),
          islands_(islandsOf(site_.mesh, site_.footprint.clearance)),
          hasWayOut_(islands_.size()) {}

    Survey survey() {
        const Scene& scene = site_.scene;
        survey_ = {.stage = {.title = scenario_.file.stem(), .origin = scene.origin, .triangles = scene.triangles},
                   .isPlan = scene.isPlan(),
                   .body = site_.body,
                   .warnings = scene.warnings};
        for (const Exit& exit : scenario_.exits) attempt([&] { addGoal(exit.name, exit.area, false); });
        for (const Refuge& refuge : scenario_.refuges) attempt([&] { addGoal(refuge.name, refuge.area, true); });
        if (survey_.goals.empty()) serveMainPart();
        sortIslands();
        measure();
        for (std::size_t index = 0; index < scenario_.crowds.size(); ++index) {
            const Crowd& crowd = scenario_.crowds[index];
            attempt([&] {
                if (crowd.area)
                    survey_.startAreas.push_back({index, crowd.count, site_.patchOf(*crowd.area).triangles()});
            });
        }
        const bool hasMore = !scenario_.crowds.empty() || !survey_.goals.empty() || scenario_.flood.hasWater();
        if (survey_.faults.empty() && hasMore) attempt([&] { placePeople(); });
        return std::move(survey_);
    }

private:
    /// The plan is most needed when something lies off it, so a fault does not end the survey.
    template <class Work>
    void attempt(const Work& work) {
        try {
            work();
        } catch (const InputError& error) {
            survey_.faults.emplace_back(error.what());
        }
    }

    /// The largest that reaches the ground floor: a flat roof may be larger still.
    void serveMainPart() {
        const float ground =
            std::ranges::min(site_.scene.levels, {}, [](const Scene::Level& level) { return std::abs(level.z); }).z;
        const auto main = std::ranges::find_if(islands_, [ground](const Island& island) {
            return std::ranges::any_of(
                island.floor, [ground](const Triangle& one) { return std::abs(one.corners[0].z - ground) < 1; });
        });
        if (main != islands_.end()) hasWayOut_[main - islands_.begin()] = true;
    }

    /// In a mesh, a narrow strip with no way out is the top or the inside of a wall.
    void sortIslands() {
        constexpr double kWidestLedge = 1.1;  // m
        std::vector<Island> kept;
        for (std::size_t index = 0; index < islands_.size(); ++index) {
            const Island& island = islands_[index];
            const bool ledge = !survey_.isPlan && 2 * island.area / island.outline < kWidestLedge;
            if (ledge && !hasWayOut_[index]) continue;
            (hasWayOut_[index] ? survey_.served : survey_.cutOff).push_back(island);
            kept.push_back(island);
        }
        islands_ = std::move(kept);
        survey_.gaps = gapsOf(site_.mesh, islands_, kNarrowestGap, kNarrowGap - 0.005f);
    }

    void addArea(const Triangle& triangle, double area) {
        const float tolerance = survey_.isPlan ? 0.001f : 0.3f;
        const float z = (triangle.corners[0].z + triangle.corners[1].z + triangle.corners[2].z) / 3;
        survey_.area += area;
        for (std::size_t index = 0; index < survey_.floors.size(); ++index) {
            if (std::abs(survey_.floors[index].z - z) < tolerance) survey_.levels[index].area += area;
        }
    }

    void measure() {
        for (const Scene::Level& level : site_.scene.levels) {
            survey_.floors.push_back({level.z});
            survey_.levels.push_back({level.name});
        }
        for (const Triangle& triangle : site_.scene.triangles) {
            if (survey_.isPlan && triangle.surface != Surface::Floor) continue;
            const auto& [a, b, c] = triangle.corners;
            for (const Vec3 corner : triangle.corners) survey_.bounds.include(corner);
            if (survey_.isPlan) addArea(triangle, std::abs(cross(Vec2(b - a), Vec2(c - a))) / 2);
        }
        for (const Island& island : islands_) {
            for (std::size_t index = 0; !survey_.isPlan && index < island.floor.size(); ++index) {
                addArea(island.floor[index], island.areas[index]);
            }
        }
    }

    void addGoal(const std::string& name, const Area& area, bool refuge) {
        const Patch patch = site_.patchOf(area);
        const Field field(site_.mesh, patch);
        for (std::size_t index = 0; index < islands_.size(); ++index) {
            const Place& place = islands_[index].place;
            if (patch.contains(place.point) || field.at(place)) hasWayOut_[index] = true;
        }
        const std::vector<Triangle> floor = patch.triangles();
        Survey::Goal& goal = survey_.goals.emplace_back(Survey::Goal{name, refuge});
        for (const Triangle& triangle : floor) {
            for (const Vec3 corner : triangle.corners) goal.bounds.include(corner);
        }
        if (refuge) {
            survey_.stage.refuges.push_back({name, floor});
        } else {
            survey_.stage.exits.push_back({name, floor});
        }
    }

    /// By starting the run, so that whatever it would refuse is refused here.
    void placePeople() {
        Frame frame;
        Simulation(scenario_).capture(frame);
        for (const PersonFrame& person : frame.people) {
            (person.status == Status::NoRoute ? survey_.stranded : survey_.people).push_back(person.position);
        }
    }

    const Scenario& scenario_;
    const Site& site_;
    std::vector<Island> islands_;
    std::vector<bool> hasWayOut_;
    Survey survey_;
};

}  // namespace

Survey surveyOf(const Scenario& scenario) {
    return Surveyor(scenario, *siteOf(scenario)).survey();
}

}  // namespace throng
