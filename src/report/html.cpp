#include "html.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "throng/core/markup.hpp"

namespace throng {
namespace {

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<!-- throng report, version 1 -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 15px/1.45 sans-serif; color: #20242a; background: #fff; max-width: 60em; margin: 2em auto; padding: 0 1em;
       overflow-wrap: break-word; print-color-adjust: exact; -webkit-print-color-adjust: exact }
h1 { font-size: 1.7em; margin-bottom: .1em }
h2 { font-size: 1.25em; margin: 1.7em 0 .5em; border-bottom: 1px solid #bbb }
h3 { font-size: 1.05em; margin: 1.3em 0 .4em }
h2, h3, .note { break-after: avoid }
.note, .sub, figcaption { color: #555; font-size: .9em; margin: .3em 0 }
.lead { font-size: 1.15em; font-weight: bold; padding: .6em .9em; border-left: 5px solid #1f5daa; background: #eef3fa }
.lead.alarming { border-color: #b3141c; background: #fbeeee }
li { margin: .25em 0 }
table { border-collapse: collapse; width: 100%; margin: .6em 0; font-size: .92em; font-variant-numeric: tabular-nums }
th, td { text-align: left; vertical-align: top; padding: .25em .5em; border-bottom: 1px solid #ddd }
th { vertical-align: bottom; border-color: #888 }
.number { text-align: right }
td.number { white-space: nowrap }
tr, li, figure { break-inside: avoid }
figure { margin: .6em 0 }
figure svg, figure img { display: block; max-width: 100%; height: auto }
.half { display: inline-block; width: 49%; margin-right: 1%; vertical-align: top }
pre { font-size: .8em; white-space: pre-wrap; overflow-wrap: anywhere; background: #f5f5f5; padding: .6em }
.columns { columns: 3 }
@media screen and (max-width: 40em) { .half { width: 100% } .columns { columns: 1 } table { display: block; overflow-x: auto } }
@page { margin: 16mm }
@media print { body { font-size: 9.5pt; margin: 0; padding: 0; max-width: none } figure svg { max-height: 105mm } }
</style>
)";

std::string base64(std::string_view bytes) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::string_view three = bytes.substr(at, 3);
        std::uint32_t bits = 0;
        for (std::size_t index = 0; index < three.size(); ++index) {
            bits |= std::uint32_t{static_cast<unsigned char>(three[index])} << (16 - 8 * index);
        }
        for (std::size_t index = 0; index < 4; ++index) {
            text += index <= three.size() ? kDigits[bits >> (18 - 6 * index) & 63] : '=';
        }
    }
    return text;
}

std::string element(std::string_view tag, std::string_view text, std::string_view style = "") {
    return fmt::format("<{0}{1}>{2}</{0}>", tag, style.empty() ? "" : fmt::format(" class=\"{}\"", style),
                       escapeMarkup(text));
}

}  // namespace

Page::Page(const std::string& title, const std::string& subtitle)
    : html_(fmt::format("{}{}\n</head>\n<body>\n{}\n{}\n", kHead, element("title", title), element("h1", title),
                        element("p", subtitle, "sub"))) {}

void Page::heading(const std::string& text, int level) {
    html_ += element(fmt::format("h{}", level), text) + "\n";
}

void Page::paragraph(const std::string& text) {
    html_ += element("p", text) + "\n";
}

void Page::note(const std::string& text) {
    html_ += element("p", text, "note") + "\n";
}

void Page::findings(const Texts& texts, bool alarming) {
    heading("Findings");
    html_ += element("p", texts.front(), alarming ? "lead alarming" : "lead") + "\n";
    list({texts.begin() + 1, texts.end()});
}

void Page::list(const Texts& texts) {
    html_ += "<ul>\n";
    for (const std::string& text : texts) html_ += element("li", text) + "\n";
    html_ += "</ul>\n";
}

void Page::table(const Texts& header, const std::vector<Texts>& rows) {
    constexpr std::size_t kMostRows = 1000;
    Texts styles;
    for (std::size_t column = 0; column < header.size(); ++column) {
        const auto isFigure = [column](const Texts& row) {
            return row[column].find_first_not_of("0123456789.% tofrm–") == std::string::npos;
        };
        styles.emplace_back(column > 0 && std::ranges::all_of(rows, isFigure) ? "number" : "");
    }
    const auto addRow = [&](const Texts& cells, std::string_view tag) {
        html_ += "<tr>";
        for (std::size_t column = 0; column < cells.size(); ++column)
            html_ += element(tag, cells[column], styles[column]);
        html_ += "</tr>\n";
    };
    html_ += "<table>\n<thead>";
    addRow(header, "th");
    html_ += "</thead>\n";
    for (std::size_t index = 0; index < std::min(rows.size(), kMostRows); ++index) addRow(rows[index], "td");
    html_ += "</table>\n";
    if (rows.size() > kMostRows) paragraph(fmt::format("{} more rows are left out.", rows.size() - kMostRows));
}

void Page::code(const std::string& text, bool columns) {
    html_ += element("pre", text, columns ? "columns" : "") + "\n";
}

void Page::plots(const std::vector<Plot>& plots) {
    html_ += "<div>";
    for (const Plot& plot : plots) html_ += "<figure class=\"half\">" + svgOf(plot) + "</figure>";
    html_ += "</div>\n";
}

void Page::drawing(const std::string& svg) {
    html_ += "<figure>" + svg + "</figure>\n";
}

void Page::photo(const std::string& jpeg, const std::string& caption) {
    html_ += fmt::format(R"(<figure class="half"><img alt="{}" src="data:image/jpeg;base64,{}">{}</figure>)",
                         escapeMarkup(caption), base64(jpeg), element("figcaption", caption));
}

std::string figure(std::optional<double> number, int decimals) {
    return number ? fmt::format("{:.{}f}", *number, decimals) : "–";
}

std::string duration(double seconds) {
    const long whole = std::lround(seconds);
    return whole < 60 ? fmt::format("{:.1f} s", seconds)
                      : fmt::format("{:.1f} s ({} min {} s)", seconds, whole / 60, whole % 60);
}

std::string peopleCount(int count) {
    return count == 1 ? "1 person" : fmt::format("{} people", count);
}

std::string joined(const Texts& texts) {
    std::string all;
    for (std::size_t index = 0; index < texts.size(); ++index) {
        all += (index == 0 ? "" : index + 1 == texts.size() ? " and " : ", ") + texts[index];
    }
    return all;
}

}  // namespace throng
