#include "panels.hpp"

#include <fmt/core.h>

#include "gui_context.hpp"
#include "selection.hpp"
#include "throng/core/log.hpp"
#include "throng/scenario/coefficients.hpp"
#include "throng/state/clock.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

// In heights of the font, so that they follow the display's scale.
constexpr float kSideWidth = 21.4f;
constexpr float kKeyWidth = 9.6f;

constexpr ImGuiWindowFlags kFixed = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove;

void showCoefficient(const Coefficient& coefficient, Tuning& tuning, double time) {
    float& value = tuning.current.*coefficient.member;
    const float before = value;
    const float initial = tuning.initial.*coefficient.member;
    const std::string key(coefficient.key);
    ImGui::PushID(key.c_str());

    ImGui::BeginGroup();
    ImGui::PushStyleColor(ImGuiCol_Text, value == initial ? ImGui::GetColorU32(ImGuiCol_Text) : toGui(kChangedColor));
    label(key, kKeyWidth);
    ImGui::PopStyleColor();
    ImGui::SetNextItemWidth(-ImGui::GetFrameHeight() - ImGui::GetStyle().ItemSpacing.x);
    const std::string format = fmt::format("%.{}f {}", coefficient.max > 50 ? 0 : 2, coefficient.unit);
    ImGui::SliderFloat("##value", &value, coefficient.min, coefficient.max, format.c_str(),
                       ImGuiSliderFlags_AlwaysClamp);
    if (!std::isfinite(value)) value = before;
    bool decided = ImGui::IsItemDeactivatedAfterEdit();
    ImGui::EndGroup();
    tooltip(fmt::format("{}\n\nFrom {:g} to {:g} {}; the default is {:g}.\nCtrl+click to type a value.",
                        coefficient.meaning, coefficient.min, coefficient.max, coefficient.unit,
                        coefficient.defaultValue));

    ImGui::SameLine();
    ImGui::BeginDisabled(value == initial);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    const bool hasArrow = ImGui::GetFont()->FindGlyphNoFallback(u'↺') != nullptr;
    if (ImGui::Button(hasArrow ? "↺" : "x", {ImGui::GetFrameHeight(), 0})) {
        value = initial;
        decided = true;
    }
    ImGui::PopStyleVar();
    tooltip(fmt::format("Back to the scenario's {:g} {}", initial, coefficient.unit));
    ImGui::EndDisabled();
    ImGui::PopID();

    if (value != before) tuning.apply(tuning.current);
    // In the form that --set takes, so that a value worth keeping can be copied.
    if (decided) logInfo(fmt::format("social_force.{}={} from {:.1f} s", key, value, time));
}

void showViewControls(Showing& showing) {
    Director& director = showing.director();
    heading("View");
    label("Camera", kLabelWidth);
    if (const auto shot = choice(kShotNames, director.shot())) director.choose(*shot);
    label("Colour", kLabelWidth);
    if (const auto coloring = choice<Coloring>(kColoringNames, showing.coloring())) showing.setColoring(*coloring);
    if (showing.hasWater()) {
        label("Water", kLabelWidth);
        ImGui::PushID("water");  // One button has the name of a colouring.
        if (const auto view = choice<WaterView>(kWaterViewNames, showing.waterView())) showing.setWaterView(*view);
        ImGui::PopID();
    }

    label("Cut at", kLabelWidth);
    float height = director.cutHeight();
    const Box& bounds = director.bounds();
    ImGui::SetNextItemWidth(-ems(4.4f));
    if (ImGui::SliderFloat("##cut", &height, bounds.min.z + 0.1f, std::max(bounds.max.z, bounds.min.z + 1), "%.1f m",
                           ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoInput)) {
        director.fixCut(height);
    }
    tooltip("Walls, roofs and storeys above this height are taken off the picture. They still stand for the people.");
    ImGui::SameLine();
    bool automatic = !director.cutIsFixed();
    if (ImGui::Checkbox("auto", &automatic)) director.fixCut(automatic ? std::nullopt : std::optional(height));
    tooltip("Cut 1 m over the highest floor that anybody is on, and over the water.");
}

void showOptimiser(const Planner::News& news) {
    const OptimiserProgress& now = news.progress;
    const std::string status = now.simulation == 0
                                   ? "finding the roads"
                                   : fmt::format("{}{}simulation {} of at most {}", now.zone,
                                                 now.zone.empty() ? "" : ": ", now.simulation, now.mostSimulations);
    ImGui::ProgressBar(static_cast<float>(now.shareDone), {-1, 0}, status.c_str());
    if (news.times.empty()) return;
    const std::string figures =
        fmt::format("first {:.0f} s, best {:.0f} s", news.times.front(), std::ranges::min(news.times));
    std::vector<float> times = news.times;
    times.resize(std::max<std::size_t>(times.size(), now.mostSimulations));
    ImGui::PlotHistogram("##times", times.data(), static_cast<int>(times.size()), 0, figures.c_str(), 0,
                         1.5f * std::ranges::max(times), {ImGui::GetContentRegionAvail().x, ems(4)});
}

void showRoutes(Showing& showing) {
    Routing& routing = showing.routing();
    heading("Routes");
    if (routing.canOptimise()) {
        if (button(
                routing.isOptimising() ? "Stop###optimise" : "Optimise###optimise",
                "Look for routes that get people out sooner, save them in the current folder, and restart with them. "
                "Stopping keeps the best so far (O)"))
            showing.toggleOptimiser();
        ImGui::BeginDisabled(routing.isOptimising());
        for (const auto& [name, aim] : {std::pair{"last", Aim::Last}, {"mean", Aim::Mean}}) {
            if (ImGui::RadioButton(name, routing.aim() == aim)) routing.aim() = aim;
            tooltip("The time to make least: that of the last person out, or the mean");
            ImGui::SameLine();
        }
        ImGui::EndDisabled();
    }
    ImGui::BeginDisabled(!routing.hasPlan());
    ImGui::Checkbox("show", &routing.isShown());
    tooltip("Arrows, red division points, shares at junctions, and a colour for each exit's people");
    ImGui::EndDisabled();
    ImGui::PushStyleColor(ImGuiCol_PlotHistogram, ImGui::GetColorU32(ImGuiCol_Header));
    if (routing.isOptimising()) showOptimiser(routing.news());
    ImGui::PopStyleColor();
    ImGui::Dummy({0, ems(0.5f)});
}

/// Over the picture, since they must face the reader.
void showShares(Showing& showing, Vec2 picture) {
    const View& view = showing.view();
    if (!view.routes) return;
    const Projection projection(view.camera, picture);
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    std::vector<Vec2> taken;
    for (const auto& [point, percent] : view.routes->shares) {
        const std::optional<Vec2> pixel = projection.pixelOf(point);
        const std::string words = fmt::format("{}%", percent);
        const Vec2 half = fromGui(ImGui::CalcTextSize(words.c_str())) / 2.0f;
        const auto hides = [&](Vec2 other) { return pixel && glm::distance(*pixel, other) < 2.5f * half.x; };
        if (!pixel || point.z > view.cutHeight || std::ranges::any_of(taken, hides)) continue;
        taken.push_back(*pixel);
        list.AddRectFilled(toGui(*pixel - half - 1.0f), toGui(*pixel + half + 1.0f), toGui(kBackgroundColor, 0.8f), 3);
        list.AddText(toGui(glm::floor(*pixel - half)), toGui(Vec3(1)), words.c_str());
    }
}

void showBindings(bool replay, bool water) {
    heading("Controls");
    const auto row = [](std::string_view keys, std::string_view effect) {
        text(keys);
        ImGui::SameLine(ems(kKeyWidth));
        quietText(effect);
    };
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, ems(0.2f)});
    row("Left drag", "orbit");
    row("Right drag", "pan");
    row("Click", "select a person");
    row("Wheel", "zoom");
    row("Space", "play or pause");
    row(replay ? "Left, Right" : "Right", "step");
    row("R", "restart");
    row("+, -", "faster, slower");
    row("1, 2, 3", "cameras");
    row("C", "next colour");
    if (water) row("W", "next view of the water");
    if (!replay) row("O", "optimise the routes");
    row("V", "record a video");
    ImGui::PopStyleVar();
}

void showPortrait(const Portrait& portrait) {
    heading(portrait.title);
    label("Doing", kLabelWidth);
    text(portrait.doing);
    for (std::size_t need = 0; portrait.needs && need < kNeedCount; ++need) {
        const float level = (*portrait.needs)[need];
        label(kNeedNames[need], kLabelWidth);
        ImGui::PushStyleColor(ImGuiCol_PlotHistogram,
                              level < 1 ? ImGui::GetColorU32(ImGuiCol_Header) : toGui(kRecordColor));
        ImGui::ProgressBar(std::min(level, 1.0f), {-1, 0}, fmt::format("{:.2f}", level).c_str());
        ImGui::PopStyleColor();
        tooltip("A need is acted on from 1.");
    }
    for (std::size_t depth = 0; depth < portrait.goals.size(); ++depth) {
        label(depth == 0 ? "Goal" : "then", kLabelWidth);
        text(portrait.goals[depth]);
    }
    ImGui::Dummy({0, ems(0.5f)});
}

void showAlarm(Showing& showing) {
    const std::optional<double> alarm = showing.transport().frame().alarm;
    const std::string name = alarm ? fmt::format("Alarm at {:.1f} s", *alarm) : "Sound the alarm";
    ImGui::BeginDisabled(alarm.has_value());
    ImGui::PushStyleColor(ImGuiCol_Button, toGui(kRecordColor));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, toGui(kRecordColor * 1.15f));
    if (ImGui::Button((name + "###alarm").c_str(), {-1, 0})) showing.soundAlarm();
    ImGui::PopStyleColor(2);
    ImGui::EndDisabled();
    tooltip("After their delay, people drop their errands and leave (A)");
    ImGui::Dummy({0, ems(0.5f)});
}

void showSide(Showing& showing) {
    if (const std::optional<Tuning>& tuning = showing.tuning(); tuning && tuning->soundAlarm) showAlarm(showing);
    if (const auto id = showing.selected()) showPortrait(portraitOf(*id, showing.stage(), showing.transport().frame()));
    const bool waterAlone = showing.hasWater() && showing.stage().people.empty();
    if (std::optional<Tuning>& tuning = showing.tuning(); tuning && tuning->hasSliders && !waterAlone) {
        heading("Social force");
        for (const Coefficient& coefficient : socialForceCoefficients()) {
            showCoefficient(coefficient, *tuning, showing.transport().frame().time);
        }
        ImGui::Dummy({0, ems(0.5f)});
    }
    if (showing.routing().canOptimise() || showing.routing().hasPlan()) showRoutes(showing);
    showViewControls(showing);
    ImGui::Dummy({0, ems(0.5f)});
    showBindings(!showing.tuning(), showing.hasWater());
}

void showSpeed(Transport& transport) {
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
    const float next = ImGui::GetCursorPosX() + ems(7.6f);
    if (const std::optional<float> achieved = transport.achievedSpeed()) {
        quietText(fmt::format("achieved {:.{}f}×", *achieved, *achieved < 1 ? 2 : 1));
    } else if (transport.step() < 0) {
        quietText("restarting");
    } else {
        quietText(transport.ended() ? "finished" : transport.playing() ? "" : "paused");
    }
    ImGui::SameLine(next);
}

void showTimeSlider(Transport& transport, float width) {
    const float end = static_cast<float>(transport.lastStep().value_or(0)) / kStepsPerSecond;
    auto time = static_cast<float>(transport.frame().time);
    ImGui::BeginDisabled(!transport.canSeek());
    ImGui::SetNextItemWidth(width);
    if (ImGui::SliderFloat("##time", &time, 0, end, fmt::format("%.1f of {:.1f} s", end).c_str(),
                           ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat)) {
        transport.pause();
        transport.seek(static_cast<int>(std::lround(time * kStepsPerSecond)));
    }
    ImGui::EndDisabled();
}

void showBar(Showing& showing) {
    Transport& transport = showing.transport();
    if (button(transport.playing() ? "Pause###play" : "Play###play", "Play or pause (Space)")) showing.togglePlay();
    if (button("Step", "Go on by 1/30 s (Right)")) transport.nudge(1);
    if (button("Restart", "Start again, keeping the settings (R)")) showing.restart();
    showSpeed(transport);

    const float recordWidth = ems(7);
    const float recordPlace = ImGui::GetWindowContentRegionMax().x - recordWidth;
    if (!showing.tuning()) showTimeSlider(transport, recordPlace - ImGui::GetCursorPosX() - ems(1));
    ImGui::SameLine(recordPlace);
    const bool recording = showing.recording();
    ImGui::PushStyleColor(ImGuiCol_Button, recording ? toGui(kRecordColor) : ImGui::GetColorU32(ImGuiCol_Button));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, toGui(kRecordColor * 1.15f));
    const std::string name = recording ? fmt::format("Stop  {:.1f} s", showing.recordedSeconds()) : "Record";
    if (ImGui::Button((name + "###record").c_str(), {recordWidth, 0})) showing.toggleRecording();
    ImGui::PopStyleColor(2);
    if (!recording) tooltip("Play, and record the view as an MP4 in the current folder (V)");
}

void showNotice(Showing& showing, Vec2 picture) {
    const std::optional<Notice> notice = showing.notice();
    if (!notice) return;
    ImGui::SetNextWindowPos({picture.x / 2, picture.y - ems(1)}, ImGuiCond_Always, {0.5f, 1});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, toGui(notice->failure ? kFailureColor : kSuccessColor));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, ems(0.4f));
    ImGui::Begin("notice", nullptr, kFixed | ImGuiWindowFlags_AlwaysAutoResize);
    ImGui::PushTextWrapPos(picture.x - ems(8));
    ImGui::AlignTextToFramePadding();
    text(notice->text);
    ImGui::PopTextWrapPos();
    ImGui::SameLine(0, ems(1));
    if (ImGui::Button("OK")) showing.dismissNotice();
    ImGui::End();
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
}

void showPanel(const char* name, Vec2 corner, Vec2 size, void (*contents)(Showing&), Showing& showing) {
    ImGui::SetNextWindowPos(toGui(corner));
    ImGui::SetNextWindowSize(toGui(size));
    if (ImGui::Begin(name, nullptr, kFixed)) contents(showing);
    ImGui::End();
}

}  // namespace

Vec2 showPanels(Showing& showing) {
    const Vec2 window = fromGui(ImGui::GetIO().DisplaySize);
    const float barHeight = ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().WindowPadding.y;
    const Vec2 picture =
        2.0f * glm::floor(glm::max(window - Vec2(ems(kSideWidth), barHeight) + Vec2(1, 0), 2.0f) / 2.0f);
    showPanel("side", {picture.x, 0}, {window.x - picture.x, picture.y}, showSide, showing);
    showPanel("bar", {0, picture.y}, {window.x, window.y - picture.y}, showBar, showing);
    showShares(showing, picture);
    showNotice(showing, picture);
    return picture;
}

}  // namespace throng
