#include "routes_panel.hpp"

#include <fmt/core.h>

#include "widgets.hpp"

namespace throng {
namespace {

void showTimes(const Planner::News& news) {
    if (news.times.empty()) return;
    gap();
    heading("Time by simulation");
    text(fmt::format("First {:.0f} s, best {:.0f} s", news.times.front(), std::ranges::min(news.times)));
    std::vector<float> times = news.times;
    times.resize(std::max<std::size_t>(times.size(), news.progress.mostSimulations));
    ImGui::PlotHistogram("##times", times.data(), static_cast<int>(times.size()), 0, nullptr, 0,
                         1.1f * std::ranges::max(times), {ImGui::GetContentRegionAvail().x, ems(6)});
}

void showOptimiser(Showing& showing) {
    constexpr std::array<std::string_view, 2> kAims = {"last", "mean"};
    constexpr std::array<std::string_view, 2> kHelps = {"Get the last person out soonest",
                                                        "Make the mean time out least"};
    Routing& routing = showing.routing();
    hint(
        "The optimiser simulates the evacuation again and again, to find the routes to signpost. It saves its plan and "
        "a map in the current folder, and the run then follows them.");
    gap();
    ImGui::BeginDisabled(routing.isOptimising());
    label("Aim");
    if (const auto aim = choice<Aim>(kAims, routing.aim(), kHelps)) routing.aim() = *aim;
    ImGui::EndDisabled();
    if (ImGui::Button(routing.isOptimising() ? "Stop###optimise" : "Optimise###optimise", {-1, 0})) {
        showing.toggleOptimiser();
    }
    tooltip("Stopping keeps the best plan so far (O)");
}

}  // namespace

std::string statusOf(const OptimiserProgress& progress) {
    if (progress.simulation == 0) return "finding the roads";
    return fmt::format("{}{}simulation {} of at most {}", progress.zone, progress.zone.empty() ? "" : ", ",
                       progress.simulation, progress.mostSimulations);
}

void showRoutesPanel(Showing& showing) {
    Routing& routing = showing.routing();
    if (routing.canOptimise()) {
        showOptimiser(showing);
    } else if (!routing.hasPlan()) {
        return hint(showing.live() != nullptr ? "Routes need a crowd and an exit."
                                              : "This run followed no route plan.");
    }
    ImGui::BeginDisabled(!routing.hasPlan());
    ImGui::Checkbox("Show the plan on the floor", &routing.isShown());
    tooltip("Arrows, division points, shares at junctions, and a colour for each exit's people");
    ImGui::EndDisabled();
    if (!routing.hasPlan()) hint("To follow a plan that you have, open its file.");
    showTimes(routing.news());
}

void showShares(Showing& showing, Vec2 picture) {
    const View& view = showing.view();
    if (!view.routes) return;
    const Projection projection(view.camera, picture);
    const Exposure exposure = showing.exposure();
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    std::vector<Vec2> taken;
    for (const auto& [point, percent] : view.routes->shares) {
        const std::optional<Vec2> pixel = projection.pixelOf(exposure.lifted(point));
        const std::string words = fmt::format("{}%", percent);
        const Vec2 half = fromGui(ImGui::CalcTextSize(words.c_str())) / 2.0f;
        const auto hides = [&](Vec2 other) { return pixel && glm::distance(*pixel, other) < 2.5f * half.x; };
        if (!pixel || !exposure.shows(point) || std::ranges::any_of(taken, hides)) continue;
        taken.push_back(*pixel);
        list.AddRectFilled(toGui(*pixel - half - 1.0f), toGui(*pixel + half + 1.0f), toGui(kBackgroundColor, 0.8f), 3);
        list.AddText(toGui(glm::floor(*pixel - half)), toGui(Vec3(1)), words.c_str());
    }
}

}  // namespace throng
