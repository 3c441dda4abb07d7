#include "plots.hpp"

#include <fmt/core.h>

#include "timeline.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

using Sample = Chronicle::Sample;

struct Plot {
    std::string_view name;
    std::string_view unit;
    int decimals;
    float Sample::*value;
    std::string_view meaning;
};

constexpr auto kPlots = std::to_array<Plot>({
    {"Remaining", "", 0, &Sample::remaining, "People inside, and not on a refuge."},
    {"Flow", " /s", 1, &Sample::flow, "People out by all exits, per second, over the last two seconds."},
    {"Density", " /m²", 1, &Sample::density, "In the fullest square of a grid of 2 by 2 m."},
    {"Peak force", " N", 0, &Sample::force, "The greatest on any part of a ragdoll but a foot. Discs feel none."},
});

/// The least of 1, 2 and 5 times a power of ten that holds it.
float roundedUp(float value) {
    const float power = std::pow(10.0f, std::floor(std::log10(std::max(value, 1.0f))));
    for (const float factor : {1.0f, 2.0f, 5.0f}) {
        if (value <= factor * power) return factor * power;
    }
    return 10 * power;
}

/// Null before the first, and well after the last.
const Sample* sampleAt(std::span<const Sample> samples, double time) {
    const auto later = std::ranges::upper_bound(samples, time + 1e-3, {}, &Sample::time);
    if (later == samples.begin()) return nullptr;
    const double interval = samples.size() > 1 ? samples[1].time : 1;
    return time > samples.back().time + interval ? nullptr : &later[-1];
}

class Chart {
public:
    Chart(const Plot& plot, std::span<const Sample> now, std::span<const Sample> before, double span)
        : plot_(plot), now_(now), before_(before), span_(span) {
        float most = 0;
        for (const std::span<const Sample> samples : {now, before}) {
            for (const Sample& sample : samples) most = std::max(most, sample.*plot.value);
        }
        top_ = roundedUp(most);
    }

    void show(Showing& showing, Vec2 size) {
        const Vec2 corner = fromGui(ImGui::GetCursorScreenPos());
        const float margin = ImGui::CalcTextSize(fmt::format("{:g}", top_).c_str()).x + ems(0.3f);
        corner_ = corner + Vec2(margin, ems(1.4f));
        size_ = size - Vec2(margin, ems(2.6f));
        ImGui::InvisibleButton(std::string(plot_.name).c_str(), toGui(size));
        const double pointed = std::clamp((ImGui::GetMousePos().x - corner_.x) / size_.x, 0.0f, 1.0f) * span_;
        if (ImGui::IsItemActive()) seekTime(showing, pointed);
        tooltip(fmt::format("{}\nAt {:.1f} s: {}{}", plot_.meaning, pointed, valueAt(now_, pointed),
                            before_.empty() ? "" : "; in the run before, " + valueAt(before_, pointed)));

        ImDrawList& list = *ImGui::GetWindowDrawList();
        list.AddRectFilled(toGui(corner_), toGui(corner_ + size_), ImGui::GetColorU32(ImGuiCol_FrameBg));
        write(std::string(plot_.name), corner, 0, ImGuiCol_Text);
        write(present(showing.frame()), corner + Vec2(size.x, 0), 1, ImGuiCol_Text);
        write(fmt::format("{:g}", top_), corner_ - Vec2(ems(0.3f), ems(0.1f)), 1, ImGuiCol_TextDisabled);
        write("0", corner_ + Vec2(-ems(0.3f), size_.y - ems(0.6f)), 1, ImGuiCol_TextDisabled);
        write(fmt::format("{:.0f} s", span_), corner_ + size_ + Vec2(0, ems(0.15f)), 1, ImGuiCol_TextDisabled);
        if (now_.empty() && plot_.value == &Sample::force) {
            write("needs ragdolls", corner_ + size_ / 2.0f - Vec2(0, ems(0.5f)), 0.5f, ImGuiCol_TextDisabled);
        }
        if (!before_.empty() && &plot_ == kPlots.data()) {
            write("grey: run before", corner_ + Vec2(0, size_.y + ems(0.15f)), 0, ImGuiCol_TextDisabled);
        }
        drawCurve(before_, ImGui::GetColorU32(ImGuiCol_TextDisabled, 0.8f), 1);
        drawCurve(now_, ImGui::GetColorU32(ImGuiCol_CheckMark), 2);
        list.AddLine(pointOf(showing.frame().time, 0), pointOf(showing.frame().time, top_),
                     ImGui::GetColorU32(ImGuiCol_Text, 0.6f));
    }

private:
    /// The count is of the very frame, or it would disagree with the picture's counter.
    std::string present(const Frame& frame) const {
        return plot_.value == &Sample::remaining ? fmt::format("{:.0f}", remainingIn(frame))
                                                 : valueAt(now_, frame.time);
    }

    std::string valueAt(std::span<const Sample> samples, double time) const {
        const Sample* sample = sampleAt(samples, time);
        return sample == nullptr ? "–" : fmt::format("{:.{}f}{}", sample->*plot_.value, plot_.decimals, plot_.unit);
    }

    ImVec2 pointOf(double time, float value) const {
        return toGui(corner_ + size_ * Vec2(static_cast<float>(time / span_), 1 - value / top_));
    }

    /// `alignment` is 0 for the left, and 1 for the right.
    static void write(const std::string& words, Vec2 place, float alignment, ImGuiCol color) {
        place.x -= alignment * ImGui::CalcTextSize(words.c_str()).x;
        ImGui::GetWindowDrawList()->AddText(toGui(glm::floor(place)), ImGui::GetColorU32(color), words.c_str());
    }

    void drawCurve(std::span<const Sample> samples, ImU32 color, float weight) const {
        for (std::size_t index = 1; index < samples.size(); ++index) {
            const Sample& from = samples[index - 1];
            const Sample& to = samples[index];
            ImGui::GetWindowDrawList()->AddLine(pointOf(from.time, from.*plot_.value),
                                                pointOf(to.time, to.*plot_.value), color,
                                                weight * ImGui::GetFontSize() / 15);
        }
    }

    const Plot& plot_;
    std::span<const Sample> now_;
    std::span<const Sample> before_;
    double span_;
    float top_;
    Vec2 corner_{0};
    Vec2 size_{0};
};

}  // namespace

void showPlots(Showing& showing) {
    const std::shared_ptr<const Chronicle> chronicle = showing.playback().chronicle();
    const std::shared_ptr<const Chronicle> previous = showing.live() != nullptr ? showing.live()->previous() : nullptr;
    const std::span<const Sample> before = previous ? std::span(previous->samples()) : std::span<const Sample>();
    const double span = std::max(spanOf(showing), before.empty() ? 0.0 : before.back().time);
    const float spacing = ems(1.2f);
    const Vec2 room = fromGui(ImGui::GetContentRegionAvail()) + Vec2(spacing, ems(0.4f));
    const Vec2 size(std::floor(room.x / kPlots.size() - spacing), room.y);
    for (const Plot& plot : kPlots) {
        // A flat line would say that a crush of discs is harmless.
        const bool known = plot.value != &Sample::force || chronicle->hasForces();
        const std::span<const Sample> none;
        Chart(plot, known ? chronicle->samples() : none, known ? before : none, span).show(showing, size);
        ImGui::SameLine(0, spacing);
    }
}

}  // namespace throng
