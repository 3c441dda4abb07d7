#include <fmt/core.h>

#include <cstdio>

#include "commands.hpp"
#include "throng/study/verification.hpp"

namespace throng {

void verifyCommand(const VerifyArguments& arguments) {
    const std::vector<CaseBrief> cases = selectCases(arguments.cases);
    checkReportFolder(arguments.out);
    std::vector<CaseReport> reports;
    reports.reserve(cases.size());
    for (const CaseBrief& brief : cases) {
        const Finding& finding = reports.emplace_back(verifyCase(brief, arguments.overrides)).finding;
        fmt::print("{:12}  {:8}  {}: {}\n", brief.name, nameOf(finding.verdict), brief.title, finding.result);
        std::fflush(stdout);
    }
    const std::filesystem::path page = writeVerificationReport(arguments.out, reports, arguments.overrides);
    fmt::print("{}. The report is {}\n", tallyOf(reports), page.string());
    std::fflush(stdout);
    if (const int failed = countVerdicts(reports, Verdict::Fail); failed > 0) {
        throw std::runtime_error(fmt::format("{} of {} cases failed", failed, reports.size()));
    }
}

}  // namespace throng
