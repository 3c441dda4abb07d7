#pragma once

#include "examples.hpp"
#include "workbench.hpp"

namespace throng {

/// The page of examples and recent files, which fills the window.
class Gallery {
public:
    /// Returns whether the user wants to go back to what is open.
    bool show(Workbench& bench);

private:
    struct Card {
        Example example;
        std::unique_ptr<GlObject> picture;  ///< Null if there is none.
    };

    void showCards(Workbench& bench);
    static bool showCard(const Card& card, float width);

    std::vector<Card> cards_;
    bool loaded_ = false;
};

}  // namespace throng
