#include "max_flow.hpp"

#include <algorithm>
#include <limits>

namespace throng::routes {
namespace {

constexpr double kFull = 1e-9;

}  // namespace

void MaxFlow::join(std::uint32_t from, std::uint32_t to, double capacity) {
    arcsFrom_[from].push_back(arcs_.size());
    arcs_.push_back({to, capacity});
    arcsFrom_[to].push_back(arcs_.size());
    arcs_.push_back({from, 0});
}

bool MaxFlow::measureDepths(std::uint32_t source, std::uint32_t sink) {
    depths_.assign(arcsFrom_.size(), -1);
    depths_[source] = 0;
    std::vector<std::uint32_t> found{source};
    for (std::size_t next = 0; next < found.size(); ++next) {
        for (const std::uint32_t index : arcsFrom_[found[next]]) {
            const Arc& arc = arcs_[index];
            if (arc.room <= kFull || depths_[arc.to] >= 0) continue;
            depths_[arc.to] = depths_[found[next]] + 1;
            found.push_back(arc.to);
        }
    }
    return depths_[sink] >= 0;
}

/// Along one shortest path; 0 if there is none left.
double MaxFlow::augment(std::uint32_t source, std::uint32_t sink) {
    std::vector<std::uint32_t> path;
    for (std::uint32_t at = source; at != sink; at = path.empty() ? source : arcs_[path.back()].to) {
        if (tried_[at] < arcsFrom_[at].size()) {
            const std::uint32_t index = arcsFrom_[at][tried_[at]];
            if (arcs_[index].room > kFull && depths_[arcs_[index].to] == depths_[at] + 1) {
                path.push_back(index);
            } else {
                ++tried_[at];
            }
            continue;
        }
        if (path.empty()) return 0;
        depths_[at] = -1;
        path.pop_back();
    }
    double least = std::numeric_limits<double>::infinity();
    for (const std::uint32_t index : path) least = std::min(least, arcs_[index].room);
    for (const std::uint32_t index : path) {
        arcs_[index].room -= least;
        arcs_[index ^ 1].room += least;
    }
    return least;
}

double MaxFlow::push(std::uint32_t source, std::uint32_t sink) {
    double total = 0;
    while (measureDepths(source, sink)) {
        tried_.assign(arcsFrom_.size(), 0);
        for (double more = augment(source, sink); more > 0; more = augment(source, sink)) total += more;
    }
    return total;
}

}  // namespace throng::routes
