#pragma once

#include "workbench.hpp"

namespace throng {

/// Answers the workbench's questions for a file.
class FileDialog {
public:
    /// Nothing, unless there is such a question.
    void show(Workbench& bench);

private:
    enum class Kind { Folder, Run, File };
    struct Entry {
        Kind kind;
        std::string name;
    };

    void enter(const std::filesystem::path& folder);
    /// These return what the user has settled on, if anything.
    std::optional<std::filesystem::path> showList();
    std::optional<std::filesystem::path> take(const std::string& name);

    bool open_ = false;
    bool saving_ = false;
    bool focus_ = false;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string problem_;
};

}  // namespace throng
