#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "throng/core/geometry.hpp"

namespace throng::mocap {

/// Where the joints of a recorded skeleton are in each frame.
struct Clip {
    std::filesystem::path file;
    std::vector<std::string> joints;  ///< An end site bears its joint's name with "End" added.
    float frameSeconds = 0;
    std::vector<std::vector<Vec3>> frames;  ///< [frame][joint]
};

/// Takes the file to be in centimetres with Y up; its Z becomes X. Throws InputError with the line and the cause.
Clip readBvh(const std::filesystem::path& file);

}  // namespace throng::mocap
