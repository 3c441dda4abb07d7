// Compiled into each program that links throng::throng, so that it finds the weights wherever throng was installed.
#include <throng/core/installation.hpp>

namespace {

const bool kSuggested = (throng::suggestShippedFolder(THRONG_DATA_DIR), true);

}  // namespace
