#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// What all writers of results share.
namespace throng {

constexpr std::string_view kSummaryFile = "summary.json";
constexpr std::string_view kReportFile = "report.html";
constexpr std::string_view kDigestFile = "digest.json";

/// What replaceFile() adds to a name while the file is not yet whole.
constexpr std::string_view kPartialSuffix = ".part";

/// A reader sees either the old contents or the new, never a part. Throws std::system_error.
void replaceFile(const std::filesystem::path& path, std::string_view contents);

/// Throws InputError, which names --out, unless the folder can be made or written in. Returns the nearest folder on its
/// path that exists.
std::filesystem::path requireWritableFolder(const std::filesystem::path& folder);

/// A cell by RFC 4180, with an apostrophe before whatever a spreadsheet would run as a formula.
std::string csvText(std::string_view text);

}  // namespace throng
