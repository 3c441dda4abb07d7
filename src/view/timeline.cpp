#include "timeline.hpp"

#include <fmt/format.h>

#include "throng/scenario/events.hpp"
#include "throng/state/clock.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

/// Each kind has its own shape as well as its colour.
struct Mark {
    enum class Kind { Change, Fall, Alarm };

    double time;
    Kind kind;
    std::string text;
};

constexpr Vec3 kFallColor = rgb(0xf2861e);
constexpr Vec3 kAlarmColor = rgb(0xff6b6b);
constexpr std::size_t kMostMarksTold = 6;

std::vector<Mark> marksOf(Showing& showing) {
    std::vector<Mark> marks;
    const std::shared_ptr<const Chronicle> chronicle = showing.playback().chronicle();
    std::uint32_t before = 0;
    for (const auto& [time, total] : chronicle->falls()) {
        const std::uint32_t count = total - std::exchange(before, total);
        marks.push_back({time, Mark::Kind::Fall, count == 1 ? "somebody falls" : fmt::format("{} people fall", count)});
    }
    if (const std::optional<double> alarm = chronicle->alarm())
        marks.push_back({*alarm, Mark::Kind::Alarm, "the alarm sounds"});
    for (const StageEvent& event : showing.stage().events)
        marks.push_back({event.time, Mark::Kind::Change, event.text});
    if (const LiveRun* live = showing.live()) {
        for (const Event& event : live->interventions().between(0, std::numeric_limits<int>::max())) {
            marks.push_back({event.time, Mark::Kind::Change, describe(event, live->scenario())});
        }
    }
    std::ranges::stable_sort(marks, {}, &Mark::time);
    return marks;
}

void drawMark(ImDrawList& list, Mark::Kind kind, Vec2 top, float height) {
    const float size = ems(0.3f);
    if (kind == Mark::Kind::Fall) {
        list.AddTriangleFilled(toGui(top - Vec2(size, 0)), toGui(top + Vec2(size, 0)),
                               toGui(top + Vec2(0, 1.7f * size)), toGui(kFallColor));
    } else if (kind == Mark::Kind::Change) {
        list.AddNgonFilled(toGui(top + Vec2(0, height - size)), size, toGui(kChangedColor), 4);
    } else {
        list.AddRectFilled(toGui(top - Vec2(size / 3, 0)), toGui(top + Vec2(size / 3, height)), toGui(kAlarmColor));
    }
}

void showScrubber(Showing& showing, float width) {
    const Vec2 corner = fromGui(ImGui::GetCursorScreenPos());
    const float height = ImGui::GetFrameHeight();
    const float knob = ems(0.42f);
    const double span = spanOf(showing);
    const auto placeOf = [&](double time) {
        return corner + Vec2(knob + (width - 2 * knob) * static_cast<float>(time / span), 0);
    };
    const float mouse = ImGui::GetMousePos().x;
    const double pointed = std::clamp((mouse - corner.x - knob) / (width - 2 * knob), 0.0f, 1.0f) * span;
    ImGui::InvisibleButton("time", {width, height});
    if (ImGui::IsItemActive()) seekTime(showing, pointed);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto drawBar = [&](double time, ImGuiCol color) {
        list.AddRectFilled(toGui(placeOf(0) + Vec2(0, 0.38f * height)), toGui(placeOf(time) + Vec2(0, 0.62f * height)),
                           ImGui::GetColorU32(color), knob);
    };
    drawBar(span, ImGuiCol_FrameBg);
    drawBar(timeOf(showing.transport().knownStep()), ImGuiCol_ButtonHovered);
    drawBar(showing.frame().time, ImGuiCol_SliderGrab);
    std::vector<std::string> told;
    for (const Mark& mark : marksOf(showing)) {
        if (mark.time > span) continue;
        drawMark(list, mark.kind, placeOf(mark.time), height);
        if (std::abs(placeOf(mark.time).x - mouse) < knob)
            told.push_back(fmt::format("{:.1f} s: {}", mark.time, mark.text));
    }
    list.AddCircleFilled(toGui(placeOf(showing.frame().time) + Vec2(0, height / 2)), knob,
                         ImGui::GetColorU32(ImGuiCol_Text));
    if (told.size() > kMostMarksTold) {
        told.erase(told.begin() + kMostMarksTold / 2, told.end() - kMostMarksTold / 2);
        told.insert(told.begin() + kMostMarksTold / 2, "…");
    }
    if (told.empty()) told.push_back(fmt::format("{:.1f} s. Drag to go back and forth.", pointed));
    tooltip(fmt::format("{}", fmt::join(told, "\n")));
}

void showSpeed(Transport& transport) {
    constexpr float kNoticeable = 0.1f;
    const auto nameOfSpeed = [](float speed) { return fmt::format("{:g}×", speed); };
    ImGui::SetNextItemWidth(ems(5.2f));
    if (ImGui::BeginCombo("##speed", nameOfSpeed(transport.speed()).c_str())) {
        for (const float speed : kSpeeds) {
            if (ImGui::Selectable(nameOfSpeed(speed).c_str(), speed == transport.speed())) transport.setSpeed(speed);
        }
        ImGui::EndCombo();
    } else {
        tooltip("Speed, in simulated seconds per second (+ and -)");
    }
    ImGui::SameLine();
    const float next = ImGui::GetCursorPosX() + ems(8.2f);
    if (const std::optional<float> achieved = transport.achievedSpeed()) {
        const bool off = std::abs(*achieved / transport.speed() - 1) > kNoticeable;
        ImGui::PushStyleColor(ImGuiCol_Text, off ? toGui(kChangedColor) : ImGui::GetColorU32(ImGuiCol_TextDisabled));
        text(fmt::format("achieved {:.{}f}×", *achieved, *achieved < 1 ? 2 : 1));
        ImGui::PopStyleColor();
    } else if (transport.step() < 0) {
        quietText("restarting");
    } else {
        quietText(transport.ended() ? "finished" : transport.playing() ? "" : "paused");
    }
    ImGui::SameLine(next);
}

}  // namespace

double spanOf(Showing& showing) {
    constexpr double kShortest = 10;
    const Transport& transport = showing.transport();
    if (const std::optional<int> last = transport.lastStep()) return timeOf(std::max(*last, 1));
    double span = kShortest;
    while (span < timeOf(transport.knownStep())) span *= 2;
    return showing.live() != nullptr ? std::min(span, std::max(showing.live()->scenario().simulation.duration, 1.0))
                                     : span;
}

void seekTime(Showing& showing, double time) {
    showing.transport().pause();
    showing.transport().seek(static_cast<int>(std::lround(time * kStepsPerSecond)));
}

void showTimeline(Workbench& bench) {
    Showing& showing = *bench.showing();
    Transport& transport = showing.transport();
    if (button("Restart", "Start again, with the sliders' last values from the start (R)")) transport.restart();
    if (button("‹", "Back by 1/30 s (Left)", 1.8f)) transport.nudge(-1);
    if (button(transport.playing() ? "Pause###play" : "Play###play", "Play or pause (Space)")) showing.togglePlay();
    if (button("›", "On by 1/30 s (Right)", 1.8f)) transport.nudge(1);
    showSpeed(transport);

    const float recordWidth = ems(5.4f);
    const float recordPlace = ImGui::GetWindowContentRegionMax().x - recordWidth;
    showScrubber(showing, std::max(recordPlace - ImGui::GetCursorPosX() - ems(9), ems(3)));
    ImGui::SameLine();
    text(fmt::format("{:.1f} of {:.1f} s", showing.frame().time, timeOf(transport.knownStep())));
    ImGui::SameLine(recordPlace);
    ImGui::BeginDisabled(bench.filmPanel().busy());
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, toGui(kRecordColor));
    if (ImGui::Button("Record", {recordWidth, 0})) bench.film(FilmPanel::Take::Video);
    ImGui::PopStyleColor();
    ImGui::EndDisabled();
    tooltip("Make a video of this view in the current folder, as set in the Film tab (V)");
}

}  // namespace throng
