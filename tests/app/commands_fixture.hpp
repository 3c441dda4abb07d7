#pragma once

#include <gtest/gtest.h>

#include <fstream>
#include <map>
#include <sstream>

#include "process.hpp"

namespace throng::test {

namespace fs = std::filesystem;

constexpr std::string_view kRoom = R"toml([simulation]
body = "disc"
duration = 60
[scene]
wkt = "POLYGON ((0 0, 8 0, 8 6, 0 6, 0 0))"
[[exit]]
name = "west"
area = [0, 2, 0.5, 4]
[[crowd]]
count = 10
area = [2, 0, 8, 6]
)toml";

inline Words operator+(Words words, const Words& more) {
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

inline void expectWords(const std::string& text, const Words& words) {
    for (const std::string& word : words) EXPECT_NE(text.find(word), text.npos) << "no '" << word << "' in:\n" << text;
}

class Commands : public testing::Test {
protected:
    Commands() { folder.write("room.toml", kRoom); }

    Ending throng(const Words& arguments, const Words& variables = {}) const {
        return Process(folder.path(), arguments, variables).wait();
    }

    std::string read(const fs::path& name) const {
        std::ostringstream bytes;
        bytes << std::ifstream(folder.path() / name, std::ios::binary).rdbuf();
        return bytes.str();
    }

    /// Fails unless the command ends with that status and those words, and leaves nothing but the scenario.
    void expectFailure(int status, const Words& arguments, const Words& words, const Words& variables = {}) const {
        const Ending ending = throng(arguments, variables);
        EXPECT_EQ(ending.status, status) << ending.err;
        EXPECT_EQ(ending.out, "");
        expectWords(ending.err, words);
        for (const auto& entry : fs::directory_iterator(folder.path())) EXPECT_EQ(entry.path().filename(), "room.toml");
    }

    /// Every file of a run by name, without the timing.
    std::map<std::string, std::string> resultsOf(const Words& arguments, const std::string& out) const {
        const Ending ending = throng(arguments + Words{"--out", out});
        EXPECT_EQ(ending.status, 0) << ending.err;
        std::map<std::string, std::string> files;
        for (const auto& entry : fs::directory_iterator(folder.path() / out))
            files[entry.path().filename()] = read(entry);
        std::string& summary = files["summary.json"];
        const std::size_t timing = summary.find("\"wall_seconds\"");
        summary.erase(timing, summary.find('\n', timing) - timing);
        return files;
    }

    ScratchFolder folder;
    const Words run = {"run", "room.toml", "--out", "out"};
};

}  // namespace throng::test
