#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "throng/study/plot.hpp"

/// The test cases of RiMEA and the IMO, and two dam breaks. Their scenarios are in assets/verification.
namespace throng {

enum class Verdict { Pass, Fail, Reported };  ///< Reported: the standard sets no limit.

std::string_view nameOf(Verdict verdict);

/// What is settled about a case before it runs.
struct CaseBrief {
    std::string_view name;  ///< Such as "rimea-09"; also its scenario's.
    std::string_view title;
    std::string_view expectation;
    std::string_view departures;
};

struct Finding {
    Verdict verdict = Verdict::Fail;
    std::string result;
    std::vector<Plot> plots;
};

struct CaseReport {
    CaseBrief brief;
    Finding finding;
    std::vector<std::string> runs;  ///< For each variant, the arguments with which `throng` shows it.
};

/// The cases that the words name, once each and in the standards' order; all of them if there are no words. Letter
/// case, hyphens and leading zeros do not matter. Throws InputError for a word that is neither a case nor a set.
std::vector<CaseBrief> selectCases(std::span<const std::string> words);

/// `overrides` (KEY=VALUE) change each of its scenarios. Throws InputError if one then cannot be read.
CaseReport verifyCase(const CaseBrief& brief, std::span<const std::string> overrides = {});

int countVerdicts(std::span<const CaseReport> reports, Verdict verdict);
/// Such as "3 passed, 1 failed, 2 reported".
std::string tallyOf(std::span<const CaseReport> reports);

/// Throws InputError unless `folder` is new, empty or holds only an earlier verification report. Writes nothing.
void checkReportFolder(const std::filesystem::path& folder);

/// Calls checkReportFolder(), then writes one self-contained page there, and returns its path.
std::filesystem::path writeVerificationReport(const std::filesystem::path& folder, std::span<const CaseReport> reports,
                                              std::span<const std::string> overrides = {});

}  // namespace throng
