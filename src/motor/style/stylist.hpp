#pragma once

#include <optional>

#include "throng/motor/ragdolls.hpp"
#include "throng/motor/style_converter.hpp"

namespace throng {

/// Keeps the ragdolls' upper bodies in their styles.
class Stylist {
public:
    explicit Stylist(const StyleWeights& weights) : converter_(weights) {}

    /// `index` is the body's among the Ragdolls. The same seed gives the same manner.
    void adopt(int index, GaitStyle style, std::uint64_t seed);
    void forget(int index);
    /// Once a step. It converts a third of the bodies, in turn.
    void restyle(Ragdolls& ragdolls);

private:
    StyleConverter converter_;
    std::vector<std::optional<Manner>> manners_;  ///< By body; none for the Neutral.
    int turn_ = 0;
};

}  // namespace throng
