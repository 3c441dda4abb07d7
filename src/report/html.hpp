#pragma once

#include <optional>
#include <string>
#include <vector>

#include "throng/study/plot.hpp"

namespace throng {

using Texts = std::vector<std::string>;

/// A page, written from the top. Every text is escaped here, so no caller can forget to.
class Page {
public:
    Page(const std::string& title, const std::string& subtitle);

    void heading(const std::string& text, int level = 2);
    void paragraph(const std::string& text);
    void note(const std::string& text);
    /// The first is set off as the headline.
    void findings(const Texts& texts, bool alarming);
    void list(const Texts& texts);
    /// A column of figures is set to the right. A very long table is cut short, and says so.
    void table(const Texts& header, const std::vector<Texts>& rows);
    void code(const std::string& text, bool columns = false);
    /// Side by side.
    void plots(const std::vector<Plot>& plots);
    void drawing(const std::string& svg);
    void photo(const std::string& jpeg, const std::string& caption);

    std::string finish() const { return html_ + "</body>\n</html>\n"; }

private:
    std::string html_;
};

/// With a dash for nothing.
std::string figure(std::optional<double> number, int decimals = 1);
/// Such as "83.2 s (1 min 23 s)".
std::string duration(double seconds);
std::string peopleCount(int count);
/// "a, b and c"
std::string joined(const Texts& texts);

}  // namespace throng
