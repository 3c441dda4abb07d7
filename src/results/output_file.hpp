#pragma once

#include <filesystem>
#include <string_view>

#include "throng/results/files.hpp"

namespace throng {

/// A file that grows by whole records. Nothing is buffered, so a killed process loses nothing that it has appended.
class OutputFile {
public:
    explicit OutputFile(std::filesystem::path path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    /// All or nothing: on a full disk, it takes the part back and throws std::system_error.
    void append(std::string_view record);

private:
    std::filesystem::path path_;
    int descriptor_;
    std::size_t size_ = 0;
};

}  // namespace throng
