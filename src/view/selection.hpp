#pragma once

#include <optional>
#include <string>
#include <vector>

#include "camera.hpp"
#include "storeys.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// Null if they are not in the frame.
const PersonFrame* personIn(const Frame& frame, std::uint32_t id);
/// The id of whoever is drawn nearest to this pixel, if they are near it and shown.
std::optional<std::uint32_t> personAt(const Frame& frame, const Projection& projection, const Exposure& exposure,
                                      Vec2 pixel);

/// What the panel says of one person.
struct Portrait {
    std::string title;
    std::string doing;
    std::optional<std::array<float, kNeedCount>> needs;  ///< 1 is the level at which each is acted on.
    std::vector<std::string> goals;                      ///< The present one first.
};

Portrait portraitOf(std::uint32_t id, const Stage& stage, const Frame& frame);

}  // namespace throng
