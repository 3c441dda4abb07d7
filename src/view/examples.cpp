#include "examples.hpp"

#include <algorithm>
#include <array>
#include <fstream>

namespace throng {
namespace {

namespace fs = std::filesystem;

struct Shelf {
    std::string_view folder;
    std::string_view subject;
};
constexpr auto kShelves = std::to_array<Shelf>({{"", "Start here"},
                                                {"rescue", "Crowds in flight, stairs and bad ground"},
                                                {"flood", "Floods"},
                                                {"routes", "Large sites, for route plans"}});

std::string summaryOf(const fs::path& file) {
    std::ifstream stream(file);
    std::string line;
    if (!std::getline(stream, line) || !line.starts_with("# ")) return {};
    // Without a sentence that goes on in the next line.
    const std::size_t stop = (line + ' ').rfind(". ");
    return line.substr(2, stop == std::string::npos ? stop : stop - 1);
}

}  // namespace

std::vector<Example> findExamples(const fs::path& assets) {
    std::vector<Example> examples;
    for (const auto& [folder, subject] : kShelves) {
        std::vector<fs::path> files;
        std::error_code missing;
        for (const fs::directory_entry& entry : fs::directory_iterator(assets / "scenarios" / folder, missing)) {
            if (entry.path().extension() == ".toml") files.push_back(entry.path());
        }
        std::ranges::sort(files, {}, &fs::path::stem);
        for (const fs::path& file : files) {
            const fs::path thumbnail = assets / "thumbnails" / folder / file.filename().replace_extension(".png");
            examples.push_back({subject, file, thumbnail, summaryOf(file)});
        }
    }
    return examples;
}

}  // namespace throng
