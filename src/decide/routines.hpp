#pragma once

#include "throng/sense/outlook.hpp"

/// The six routines of the paper's appendix. It gives few figures: those with no source here are assumptions.
namespace throng::routines {

/// The motor command that each routine hands to the next.
struct Step {
    float turn = 0;  ///< From the path, anticlockwise.
    float speed = 0;
    float safeTurn = 0;  ///< As navigation or routine A last gave it.
    float hand = -1;     ///< The side to take when both are as good: -1 for the right, 1 for the left.
};

void avoidObstacles(const Outlook& outlook, Step& step);   // A
void planTurn(const Outlook& outlook, Step& step);         // B
void keepSeparation(const Outlook& outlook, Step& step);   // C
void avoidOncoming(const Outlook& outlook, Step& step);    // D
void avoidTooClose(const Outlook& outlook, Step& step);    // E
void verifyDirection(const Outlook& outlook, Step& step);  // F

}  // namespace throng::routines
