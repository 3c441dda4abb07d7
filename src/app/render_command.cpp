#include <fmt/core.h>

#include <cstdio>

#include "commands.hpp"
#include "interrupt.hpp"
#include "progress_bar.hpp"

namespace throng {
namespace {

std::filesystem::path render(const RenderArguments& arguments) {
    const RenderOptions& options = arguments.options;
    ProgressBar bar;
    std::string printed;
    return renderRun(arguments.run, options, [&](const RenderProgress& now) {
        // Until now there was no file to clear away, so a signal could end even a long load at once.
        if (now.done == 1) catchInterrupts();
        if (interrupted()) throw std::runtime_error("interrupted; " + options.output.string() + " was not written");
        const double start = options.time.value_or(0);
        const double share = now.done > 0 ? static_cast<double>(now.done) / now.total : now.time / start;
        const std::string status = now.done > 0 ? fmt::format("{} of {} pictures", now.done, now.total)
                                                : fmt::format("{:.1f} of {:.1f} s simulated", now.time, start);
        if (!arguments.progress) {
            if (now.total != 1) bar.update(share, status);
        } else if (status != printed) {
            fmt::print("{}\n", printed = status);
            std::fflush(stdout);
        }
    });
}

}  // namespace

void renderCommand(const RenderArguments& arguments) {
    fmt::print("Wrote {}\n", render(arguments).string());
}

}  // namespace throng
