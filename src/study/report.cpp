#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "throng/core/error.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/markup.hpp"
#include "throng/results/files.hpp"
#include "throng/study/verification.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kDraftFile = "report.html.part";

/// By this a file is known to be a verification report. The format's version follows it.
constexpr std::string_view kOpening = "<!DOCTYPE html>\n<!-- throng verification report, version ";
constexpr int kReportVersion = 1;

constexpr std::string_view kHead = R"(<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>throng verification report</title>
<style>
body { font: 15px/1.45 sans-serif; color: #222; background: #fff; max-width: 62em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3em .8em .3em 0; border-bottom: 1px solid #ddd }
th, td:first-child { white-space: nowrap }
section th { width: 8em }
section { margin-top: 2.5em; break-inside: avoid }
tr { break-inside: avoid }
h2 { font-size: 1.15em }
a { color: inherit }
code { font-size: .85em; overflow-wrap: anywhere }
svg { width: 30em; max-width: 100%; margin-top: 1em; vertical-align: top }
.pass { color: #06703f } .fail { color: #b3141c } .reported { color: #555 }
@media print { body { font-size: 10pt; margin: 0 } a { text-decoration: none } }
</style>
<h1>Verification report</h1>
)";

constexpr std::string_view kStanding =
    R"(<p><b>This is not a certification, and no claim of compliance.</b> The texts of
RiMEA and of the test appendix of IMO MSC.1/Circ.1533 were not available. The cases follow the way in which other
simulators (JuPedSim, FDS+Evac) implement them. Where those give no number for a limit, the number is throng's own, and
the case says so. Passing shows that the program does what a case asks; it does not show that the result for any real
building is right.</p>
<p>“Reported” marks a case with no limit to meet. Any case fails if people who should get out do not.
Scenario paths are relative to throng's own folder.</p>
)";

std::string badgeOf(Verdict verdict) {
    return fmt::format(R"(<b class="{0}">{0}</b>)", nameOf(verdict));
}

std::string overviewOf(std::span<const CaseReport> reports) {
    std::string rows;
    for (const auto& [brief, finding, runs] : reports) {
        rows += fmt::format("<tr><td><a href=\"#{0}\">{0}</a></td><td>{1}</td><td>{2}</td><td>{3}</td></tr>\n",
                            escapeMarkup(brief.name), escapeMarkup(brief.title), badgeOf(finding.verdict),
                            escapeMarkup(finding.result));
    }
    return "<table>\n<tr><th>Case</th><th>Subject</th><th>Verdict</th><th>Result</th></tr>\n" + rows + "</table>\n";
}

std::string sectionOf(const CaseReport& report) {
    const auto& [brief, finding, runs] = report;
    const auto row = [](std::string_view heading, const std::string& markup) {
        return fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", heading, markup);
    };
    std::string commands;
    for (const std::string& run : runs) commands += fmt::format("<code>throng {}</code><br>", escapeMarkup(run));
    std::string plots;
    for (const Plot& plot : finding.plots) plots += svgOf(plot) + "\n";
    return fmt::format("<section id=\"{0}\">\n<h2>{0}: {1} — {2}</h2>\n<table>\n{3}{4}{5}{6}</table>\n{7}</section>\n",
                       escapeMarkup(brief.name), escapeMarkup(brief.title), badgeOf(finding.verdict),
                       row("Expectation", escapeMarkup(brief.expectation)), row("Result", escapeMarkup(finding.result)),
                       row("Departures", escapeMarkup(brief.departures)), row("To watch", commands), plots);
}

std::string pageOf(std::span<const CaseReport> reports, std::span<const std::string> overrides) {
    std::string changes;
    for (const std::string& change : overrides) changes += fmt::format(" <code>{}</code>", escapeMarkup(change));
    std::string page =
        fmt::format("{}{} -->\n{}<p>throng {}: <b>{}</b>, of {} cases in all. {}</p>\n{}{}", kOpening, kReportVersion,
                    kHead, escapeMarkup(productVersion()), tallyOf(reports), selectCases({}).size(),
                    overrides.empty() ? "People are discs, and the model has its defaults."
                                      : R"(<b class="fail">The scenarios were changed:</b>)" + changes,
                    kStanding, overviewOf(reports));
    for (const CaseReport& report : reports) page += sectionOf(report);
    return page + "</html>\n";
}

[[noreturn]] void refuseFolder(const fs::path& folder, std::string_view problem) {
    throw InputError(fmt::format("--out {}: {}", folder.string(), problem));
}

bool isEarlierReport(const fs::directory_entry& entry) {
    const std::string name = entry.path().filename();
    if (entry.is_symlink() || !entry.is_regular_file() || (name != kReportFile && name != kDraftFile)) return false;
    std::string head(kOpening.size(), '\0');
    std::ifstream(entry.path()).read(head.data(), std::ssize(head));
    return head == kOpening;
}

}  // namespace

std::string_view nameOf(Verdict verdict) {
    if (verdict == Verdict::Reported) return "reported";
    return verdict == Verdict::Pass ? "pass" : "fail";
}

int countVerdicts(std::span<const CaseReport> reports, Verdict verdict) {
    return static_cast<int>(std::count_if(reports.begin(), reports.end(),
                                          [&](const CaseReport& report) { return report.finding.verdict == verdict; }));
}

std::string tallyOf(std::span<const CaseReport> reports) {
    return fmt::format("{} passed, {} failed, {} reported", countVerdicts(reports, Verdict::Pass),
                       countVerdicts(reports, Verdict::Fail), countVerdicts(reports, Verdict::Reported));
}

void checkReportFolder(const fs::path& folder) try {
    requireWritableFolder(folder);
    const fs::path target = fs::weakly_canonical(fs::absolute(folder));
    if (!fs::exists(target)) return;
    for (const fs::directory_entry& entry : fs::directory_iterator(target)) {
        if (isEarlierReport(entry)) continue;
        refuseFolder(folder, fmt::format("it holds {}, which is not a verification report; give a new or empty folder",
                                         entry.path().filename().string()));
    }
} catch (const fs::filesystem_error& error) {
    refuseFolder(folder, error.code().message());
}

fs::path writeVerificationReport(const fs::path& folder, std::span<const CaseReport> reports,
                                 std::span<const std::string> overrides) {
    const std::string page = pageOf(reports, overrides);
    checkReportFolder(folder);
    const fs::path target = fs::weakly_canonical(fs::absolute(folder));
    fs::create_directories(target);
    replaceFile(target / kReportFile, page);
    return folder / kReportFile;
}

}  // namespace throng
