#include "history.hpp"

#include <algorithm>

namespace throng {
namespace {

template <class Item>
std::size_t bytesOf(const std::vector<Item>& items) {
    return items.capacity() * sizeof(Item);
}

std::size_t bytesOf(const Moment& moment) {
    const Frame& frame = moment.frame;
    return sizeof(Moment) + bytesOf(moment.motives) + bytesOf(frame.people) + bytesOf(frame.ragdolls) +
           bytesOf(frame.minds) + bytesOf(frame.water.particles);
}

}  // namespace

void History::add(SharedMoment moment) {
    if (!moments_.empty() && lastStep() % stride_ != 0) dropLast();
    bytes_ += bytesOf(*moment);
    moments_.push_back(std::move(moment));
    while (bytes_ > mostBytes_ && moments_.size() > 2) {
        stride_ *= 2;
        std::erase_if(moments_, [this, last = lastStep()](const SharedMoment& kept) {
            const bool goes = kept->step % stride_ != 0 && kept->step != last;
            if (goes) bytes_ -= bytesOf(*kept);
            return goes;
        });
    }
}

void History::truncate(int step) {
    while (lastStep() > step) dropLast();
    if (moments_.size() <= 1) stride_ = 1;
}

void History::dropLast() {
    bytes_ -= bytesOf(*moments_.back());
    moments_.pop_back();
}

std::pair<SharedMoment, SharedMoment> History::around(int step) const {
    const auto later = std::ranges::lower_bound(moments_, step, {}, &Moment::step);
    return {(*later)->step == step ? *later : *std::prev(later), *later};
}

std::span<const SharedMoment> History::after(int step) const {
    return {std::ranges::upper_bound(moments_, step, {}, &Moment::step), moments_.end()};
}

}  // namespace throng
