#pragma once

#include <string>
#include <string_view>

/// A DXF file is a list of groups: a code on one line and its value on the next.
namespace throng::dxf {

struct Group {
    int code = 0;
    std::string_view value;
    int line = 0;  ///< Of the value.
};

/// Copy it to read a stretch again. Its members throw InputError.
class Groups {
public:
    /// Both texts must outlive it.
    Groups(std::string_view text, std::string_view file) : text_(text), file_(file) {}

    Group next();
    /// Whether the next group has the code 0, which starts an entity or a section.
    bool atEntity() const { return Groups(*this).next().code == 0; }
    double number(const Group& group) const;
    /// From -2^30 to 2^30.
    int whole(const Group& group) const;

    int line() const { return line_; }
    [[noreturn]] void refuse(int line, const std::string& problem) const;

private:
    std::string_view nextLine();

    std::string_view text_;
    std::string_view file_;
    int line_ = 0;
};

/// A name or a text as UTF-8. Before 2007, a drawing is in the code page that its header names, such as "ANSI_1252".
std::string decoded(std::string_view bytes, std::string_view codePage);

}  // namespace throng::dxf
