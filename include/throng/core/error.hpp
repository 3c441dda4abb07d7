#pragma once

#include <stdexcept>
#include <string>

namespace throng {

/// Where the user wrote a value, so that any later stage can point back at it.
struct Source {
    std::string file;   ///< Or "--set" for the command line.
    int line = 0;       ///< From 1; 0 when there is none.
    std::string key;    ///< Such as "crowd.0.count".
    std::string value;  ///< As written, shortened if long.
};

/// A fault that the user can correct in a file or an argument: exit status 2. Any other exception gives status 1.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& message) : std::runtime_error(message) {}
    /// Reads "file:line: key = value: problem". The problem says what is allowed.
    InputError(const Source& source, const std::string& problem);
};

}  // namespace throng
