#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace throng {

/// The user may also cancel it.
struct Question {
    struct Answer {
        std::string name;
        std::function<void()> act;
    };

    std::string text;
    std::vector<Answer> answers;  ///< Enter gives the first.
};

/// Asks for a file.
struct FileQuestion {
    enum class Purpose { Open, Save };

    Purpose purpose = Purpose::Open;
    std::filesystem::path folder;
    std::string name;
    std::function<void(const std::filesystem::path&)> act;
};

}  // namespace throng
