#pragma once

#include <memory>
#include <optional>

#include "throng/nav/route.hpp"

namespace throng {
// Keeps its symbols apart from those of the scenario reader's private Field.
inline namespace nav {

/// The shortest way to one goal from everywhere: the search done once for everyone who is bound there.
class Field {
public:
    /// `mesh` and `goal` must outlive it.
    Field(const NavMesh& mesh, const Patch& goal);

    /// What Route::follow would give; none if there is no way. Safe from any thread.
    std::optional<Waypoint> at(const Place& place) const;
    /// Replaces `path` with the place and every corner from there to the goal; with nothing if there is no way.
    void pathFrom(const Place& place, std::vector<Vec2>& path) const;

private:
    struct Data;
    std::shared_ptr<const Data> data_;
};

}  // namespace nav
}  // namespace throng
