#pragma once

#include <filesystem>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

namespace throng::test {

/// A file among other people's data, which may be absent: skip the test unless it exists.
std::filesystem::path publicData(std::string_view relative);

/// An empty folder that is removed with the object.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path write(std::string_view name, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

/// Fails the test unless `action` throws an InputError whose message has every one of `words`.
void expectRefusal(const std::function<void()>& action, std::initializer_list<std::string_view> words);

}  // namespace throng::test
