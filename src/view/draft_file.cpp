#include "draft_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cstring>
#include <utility>

namespace throng {
namespace {

/// Creates the first of STEM-1.EXTENSION, STEM-2.EXTENSION... in `folder` that does not exist.
std::filesystem::path claimName(const std::filesystem::path& folder, const std::string& stem,
                                const std::string& extension) {
    for (int number = 1;; ++number) {
        std::filesystem::path path = folder / fmt::format("{}-{}{}", stem, number, extension);
        const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0) {
            close(file);
            return path;
        }
        if (errno != EEXIST) {
            throw std::runtime_error(fmt::format("cannot write in {}: {}. Use a folder that you may write in.",
                                                 folder.string(), std::strerror(errno)));
        }
    }
}

}  // namespace

DraftFile::DraftFile(std::filesystem::path destination)
    : destination_(std::move(destination)),
      path_(claimName(std::filesystem::absolute(destination_).parent_path(), "unfinished", ".part")) {}

DraftFile::~DraftFile() {
    std::error_code ignored;
    if (!path_.empty()) std::filesystem::remove(path_, ignored);
}

void DraftFile::publish() {
    std::error_code error;
    std::filesystem::rename(path_, destination_, error);
    if (error) throw std::runtime_error(fmt::format("cannot write {}: {}", destination_.string(), error.message()));
    path_.clear();
}

std::filesystem::path DraftFile::publishNumbered() {
    destination_ = claimName(path_.parent_path(), destination_.stem(), destination_.extension());
    publish();
    return destination_;
}

}  // namespace throng
