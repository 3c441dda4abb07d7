#include "throng/motor/policy.hpp"

namespace throng {

void Policy::act(std::span<const Observation> observations, std::span<Action> actions) const {
    actor_.run(observations.front().data(), observations.size(), actions.front().data());
}

}  // namespace throng
