// The bytes are a scenario, or else a drawing from which one takes its exits and start areas.
#include "harness.hpp"
#include "throng/scenario/scenario_file.hpp"

void throng::fuzz::read(std::string_view bytes) {
    std::string text(bytes);
    if (bytes.starts_with("999") || bytes.starts_with("0\n")) {
        text = "scene.file = \"a.dxf\"";
        fileWith(bytes, "a.dxf");
    }
    const std::filesystem::path file = fileWith(text, "a.toml");
    formatScenario(readScenario(file), file.parent_path());
}
