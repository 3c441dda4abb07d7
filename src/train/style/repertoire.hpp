#pragma once

#include "style/pose_cycle.hpp"
#include "throng/motor/style_signals.hpp"

namespace throng::style {

/// The gait cycles of one style, or the neutral ones.
struct Gaits {
    PoseCycles walks;
    PoseCycles runs;
};

struct Repertoire {
    Gaits neutral;
    std::array<Gaits, kStyleCount> styled;  ///< In the order of kStyles.
};

struct SplitRepertoire {
    Repertoire training;
    Repertoire heldOut;  ///< Every fourth recorded cycle, and what is made from those.
};

/// Throws InputError if a clip cannot be read, or a style has too few steady cycles.
SplitRepertoire readRepertoire(const std::filesystem::path& motions);

}  // namespace throng::style
