#pragma once

#include <functional>
#include <string_view>

namespace throng {

/// Hears, while it lives, how the slow parts of building a simulation are getting on, on the thread that made it.
class ProgressListener {
public:
    /// Told what is being done, and what share of that is done. It may throw, to give the building up.
    using Listen = std::function<void(std::string_view doing, double share)>;

    explicit ProgressListener(Listen listen);
    ~ProgressListener();
    ProgressListener(const ProgressListener&) = delete;
    ProgressListener& operator=(const ProgressListener&) = delete;

private:
    Listen listen_;
    const Listen* outer_;
};

/// To this thread's listener, if it has one.
void reportProgress(std::string_view doing, double share = 0);

}  // namespace throng
