#include "throng/core/text_file.hpp"

#include <gtest/gtest.h>

#include "support/test_files.hpp"

namespace throng {
namespace {

using namespace std::string_view_literals;

TEST(TextFile, ReadsTheSameHoweverItWasSaved) {
    const test::ScratchFolder folder;
    for (const std::string_view bytes : {
             "Sü\n€"sv,
             "\xef\xbb\xbfSü\r\n€"sv,
             "Sü\r€"sv,
             "S\xfc\r\n\x80"sv,                      // Windows-1252
             "\xff\xfeS\0\xfc\0\r\0\n\0\xac\x20"sv,  // UTF-16, either way round, with and without a mark
             "\xfe\xff\0S\0\xfc\0\n\x20\xac"sv,
             "S\0\xfc\0\n\0\xac\x20"sv,
             "\0S\0\xfc\0\n\x20\xac"sv,
         }) {
        EXPECT_EQ(readTextFile(folder.write("text", bytes)), "Sü\n€");
    }
    EXPECT_EQ(readTextFile(folder.write("empty", "")), "");
}

TEST(TextFile, RefusesWhatIsNotAReadableText) {
    const test::ScratchFolder folder;
    const Source namedAt{"room.toml", 3, "scene.file", "\"gone\""};
    test::expectRefusal([&] { readTextFile(folder.path() / "gone", namedAt); }, {"room.toml:3", "no such file"});
    test::expectRefusal([&] { readTextFile(folder.path()); }, {"folder"});
    test::expectRefusal([&] { readTextFile(folder.write("a.png", "\x89PNG\r\n\x1a\n\0\0\0\r"sv)); }, {"not text"});

    const std::filesystem::path huge = folder.write("huge", "");
    std::filesystem::resize_file(huge, (64 << 20) + 1);
    test::expectRefusal([&] { readTextFile(huge); }, {"64 MB"});
}

}  // namespace
}  // namespace throng
