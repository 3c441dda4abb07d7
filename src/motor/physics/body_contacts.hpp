#pragma once

#include <vector>

#include "physics/body.hpp"

namespace throng::physics {

/// Appends the contacts of `body` with `other`, whose index is `otherIndex`. Both have placed their capsules.
void collide(const Body& body, const Body& other, int otherIndex, std::vector<Contact>& contacts);

}  // namespace throng::physics
