#include "support/test_files.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>

#include "throng/core/error.hpp"

namespace throng::test {

std::filesystem::path publicData(std::string_view relative) {
    return std::filesystem::path(THRONG_PUBLIC_DATA) / relative;
}

ScratchFolder::ScratchFolder() {
    std::string name = std::filesystem::temp_directory_path() / "throng-test-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    path_ = name;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(std::string_view name, std::string_view bytes) const {
    std::filesystem::path file = path_ / name;
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
}

void expectRefusal(const std::function<void()>& action, std::initializer_list<std::string_view> words) {
    try {
        action();
        ADD_FAILURE() << "accepted; expected a refusal that mentions " << *words.begin();
    } catch (const InputError& error) {
        const std::string_view message = error.what();
        for (const std::string_view word : words) {
            EXPECT_NE(message.find(word), std::string_view::npos) << "no '" << word << "' in: " << message;
        }
    }
}

}  // namespace throng::test
