#pragma once

#include "drafting.hpp"
#include "throng/scenario/row_settings.hpp"

namespace throng {

/// The settings of the selected item, in the current ImGui window.
class ItemForm {
public:
    /// In every frame of the panel, with or without a selection.
    void show(Drafting& drafting, Document& document);

private:
    struct Line {
        RowSetting setting;
        std::string key;  ///< The whole of it.
        std::string words;
        std::string saved;  ///< The words for what the document has.
    };

    void fill(const PlanItem& item, const Document& document);
    void addLine(const RowSetting& setting, const std::string& table, const Document& document);
    /// Returns whether the user has just finished with it.
    bool showLine(Line& line);
    void apply(Drafting& drafting, Document& document);

    std::optional<PlanItem> item_;
    std::uint64_t revision_ = 0;
    std::vector<Line> lines_;
    bool edited_ = false;
    std::string error_;
};

}  // namespace throng
