#include "style/style_scores.hpp"

#include <fmt/core.h>

#include "style/kinematics.hpp"
#include "throng/motor/style_converter.hpp"

namespace throng::style {
namespace {

float distanceToStyle(const Gaits& styled, int gaitValue, const Pose& pose) {
    float least = kInfinity;
    for (const PoseCycle& cycle : styled.walks) least = std::min(least, upperBodyDistance(cycle[gaitValue], pose));
    return least;
}

StyleScore scoreStyle(const Repertoire& heldOut, const StyleConverter& converter, int index) {
    const Gaits& own = heldOut.styled[index];
    const float share = 1 / static_cast<float>(kGaitValues * heldOut.neutral.walks.size());
    StyleScore score{kStyles[index], static_cast<int>(own.walks.size())};
    std::uint64_t person = 0;
    for (const PoseCycle& neutral : heldOut.neutral.walks) {
        const Manner manner(score.style, person++);
        PoseCycle converted = neutral;
        converter.convert(std::vector(kGaitValues, &manner), converted);
        for (int value = 0; value < kGaitValues; ++value) {
            const auto distanceTo = [&](const Gaits& gaits) { return distanceToStyle(gaits, value, converted[value]); };
            score.neutralDistance += share * distanceToStyle(own, value, neutral[value]);
            score.convertedDistance += share * distanceTo(own);
            if (&*std::ranges::min_element(heldOut.styled, {}, distanceTo) == &own) score.recognised += share;
        }
    }
    return score;
}

}  // namespace

std::vector<StyleScore> scoreOn(const Repertoire& heldOut, const StyleWeights& weights) {
    const StyleConverter converter(weights);
    std::vector<StyleScore> scores(kStyleCount);
    for (int index = 0; index < kStyleCount; ++index) scores[index] = scoreStyle(heldOut, converter, index);
    return scores;
}

}  // namespace throng::style

namespace throng {

std::vector<StyleScore> scoreStyles(const StyleWeights& weights, const std::filesystem::path& motions) {
    return scoreOn(style::readRepertoire(motions).heldOut, weights);
}

std::string tableOf(const std::vector<StyleScore>& scores) {
    std::string table = "style        held-out cycles  neutral, cm  converted, cm  recognised\n";
    for (const StyleScore& score : scores) {
        table += fmt::format("{:12} {:15} {:12.1f} {:14.1f} {:9.0f} %\n",
                             kGaitStyleNames[static_cast<int>(score.style)], score.cycles, 100 * score.neutralDistance,
                             100 * score.convertedDistance, 100 * score.recognised);
    }
    return table;
}

}  // namespace throng
