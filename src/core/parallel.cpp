#include "throng/core/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <optional>

namespace throng {

void setThreadCount(int threads) {
    static std::optional<tbb::global_control> limit;
    limit.reset();
    if (threads > 0) limit.emplace(tbb::global_control::max_allowed_parallelism, threads);
}

void parallelChunks(std::size_t count, std::size_t chunk, const std::function<void(std::size_t, std::size_t)>& work) {
    if (count == 0) return;
    if (count <= chunk) return work(0, count);
    tbb::parallel_for(std::size_t{0}, (count + chunk - 1) / chunk,
                      [&](std::size_t index) { work(index * chunk, std::min(count, (index + 1) * chunk)); });
}

}  // namespace throng
