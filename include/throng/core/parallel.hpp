#pragma once

#include <cstddef>
#include <functional>

namespace throng {

/// For every later parallel loop; 0 means one thread for each core.
void setThreadCount(int threads);

/// Calls `work(begin, end)` for consecutive chunks of 0..count. The chunks never depend on the number of threads.
void parallelChunks(std::size_t count, std::size_t chunk, const std::function<void(std::size_t, std::size_t)>& work);

template <class Work>
void parallelFor(std::size_t count, std::size_t chunk, const Work& work) {
    parallelChunks(count, chunk, [&work](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index) work(index);
    });
}

}  // namespace throng
