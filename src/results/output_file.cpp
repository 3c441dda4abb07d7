#include "output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace throng {

OutputFile::OutputFile(std::filesystem::path path)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) throw std::system_error(errno, std::generic_category(), "cannot write " + path_.string());
}

OutputFile::~OutputFile() {
    close(descriptor_);
}

void OutputFile::append(std::string_view record) {
    for (std::string_view left = record; !left.empty();) {
        const ssize_t written = write(descriptor_, left.data(), left.size());
        if (written >= 0) {
            left.remove_prefix(written);
        } else if (const int cause = errno; cause != EINTR) {
            std::error_code ignored;
            std::filesystem::resize_file(path_, size_, ignored);
            throw std::system_error(cause, std::generic_category(), "cannot write " + path_.string());
        }
    }
    size_ += record.size();
}

void replaceFile(const std::filesystem::path& path, std::string_view contents) {
    const std::filesystem::path partial = path.string().append(kPartialSuffix);
    try {
        OutputFile(partial).append(contents);
    } catch (const std::system_error&) {
        unlink(partial.c_str());
        throw;
    }
    std::filesystem::rename(partial, path);
}

}  // namespace throng
