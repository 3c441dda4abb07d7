#pragma once

#include <cstdint>
#include <vector>

namespace throng::routes {

/// Dinic's algorithm.
class MaxFlow {
public:
    explicit MaxFlow(std::size_t vertices) : arcsFrom_(vertices) {}

    void join(std::uint32_t from, std::uint32_t to, double capacity);
    /// Uses the capacities up.
    double push(std::uint32_t source, std::uint32_t sink);

private:
    struct Arc {
        std::uint32_t to;
        double room;
    };

    bool measureDepths(std::uint32_t source, std::uint32_t sink);
    double augment(std::uint32_t source, std::uint32_t sink);

    std::vector<Arc> arcs_;  ///< Each is followed or preceded by its reverse.
    std::vector<std::vector<std::uint32_t>> arcsFrom_;
    std::vector<int> depths_;
    std::vector<std::size_t> tried_;
};

}  // namespace throng::routes
