#pragma once

#include <string>
#include <vector>

#include "palette.hpp"

namespace throng {

struct View;

/// Explains some of a picture's colours.
struct Legend {
    enum class Form {
        Swatches,
        Ramp,  ///< The colour runs from each entry to the next.
        Steps  ///< The entries lie side by side, with the limits between them.
    };

    struct Entry {
        std::string name;
        Vec3 color;
    };

    Form form = Form::Swatches;
    std::string title;  ///< With the unit.
    std::string note;
    std::vector<Entry> entries;
    std::vector<std::string> limits;
};

/// One for each thing that the view colours.
std::vector<Legend> legendsOf(const Stage& stage, const GroupColors& groups, const Frame& frame, const View& view);

}  // namespace throng
