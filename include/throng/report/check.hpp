#pragma once

#include <string>

#include "throng/sim/survey.hpp"

/// What `throng check` shows of a survey.
namespace throng {

std::string surveyText(const Survey& survey, const Scenario& scenario);
/// A labelled plan of each floor.
std::string surveySvg(const Survey& survey);

/// Drawn at twice its size, unless that would be very large.
std::string pngOf(const std::string& svg);

}  // namespace throng
