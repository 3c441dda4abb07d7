#include "harness.hpp"

#include <cstdint>
#include <fstream>

#include "throng/core/error.hpp"
#include "throng/core/log.hpp"

void throng::logWarning(std::string_view /*message*/) {}

std::filesystem::path throng::fuzz::fileWith(std::string_view bytes, const std::string& name) {
    std::filesystem::create_directory("files");
    std::filesystem::remove("files/" + name);  // Writing over a file would wait for the disk.
    std::ofstream("files/" + name, std::ios::binary) << bytes;
    return "files/" + name;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    try {
        throng::fuzz::read({reinterpret_cast<const char*>(bytes), size});
    } catch (const throng::InputError&) {
    }
    return 0;
}
