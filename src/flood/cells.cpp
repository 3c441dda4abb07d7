#include "cells.hpp"

#include <array>
#include <bit>
#include <numeric>

#include "kernel.hpp"
#include "throng/core/parallel.hpp"

namespace throng::flood {
namespace {

constexpr int kIndexBits = 24;
constexpr std::uint64_t kIndexMask = (1 << kIndexBits) - 1;
constexpr std::size_t kParticlesPerTask = 4096;
constexpr Cells::Key kLastKey = ~Cells::Key{0};

glm::dvec3 cellsAcross(const Box& bounds, float width) {
    return glm::floor(glm::dvec3(bounds.max / width)) - glm::floor(glm::dvec3(bounds.min / width)) + 3.0;
}

}  // namespace

Cells::Cells(const Box& bounds, float spacing)
    : width_(kSupport * spacing),
      first_(glm::floor(bounds.min / width_) - 1.0f),
      count_(cellsAcross(bounds, width_)),
      cells_{{kLastKey, 0}} {}

bool Cells::canCover(const Box& bounds, float spacing) {
    const glm::dvec3 count = cellsAcross(bounds, kSupport * spacing);
    return count.x * count.y * count.z < std::ldexp(1.0, 64 - kIndexBits);
}

Cells::Index Cells::indexOf(Vec3 point) const {
    const Vec3 inCells = glm::clamp(point / width_, Vec3(first_ + Index(1)), Vec3(first_ + count_ - Index(2)));
    const Index truncated(inCells);
    return truncated - Index(glm::lessThan(inCells, Vec3(truncated))) - first_;
}

void Cells::sort(Particles& particles) {
    const std::size_t size = particles.size();
    tickets_.resize(size);
    parallelFor(size, kParticlesPerTask, [&](std::size_t index) {
        tickets_[index] = keyOf(indexOf(particles.position[index])) << kIndexBits | index;
    });
    sortTickets();

    spare_.position.resize(size);
    spare_.velocity.resize(size);
    spare_.parcel.resize(size);
    parallelFor(size, kParticlesPerTask, [&](std::size_t index) {
        const std::size_t from = tickets_[index] & kIndexMask;
        spare_.position[index] = particles.position[from];
        spare_.velocity[index] = particles.velocity[from];
        spare_.parcel[index] = particles.parcel[from];
    });
    particles.position.swap(spare_.position);
    particles.velocity.swap(spare_.velocity);
    particles.parcel.swap(spare_.parcel);

    cells_.clear();
    for (std::uint32_t index = 0; index < size; ++index) {
        const Key key = tickets_[index] >> kIndexBits;
        if (cells_.empty() || cells_.back().key != key) cells_.push_back({key, index});
    }
    cells_.push_back({kLastKey, static_cast<std::uint32_t>(size)});
}

/// A radix sort, over only as many bits as the water's keys span.
void Cells::sortTickets() {
    constexpr int kWidestDigit = 11;
    if (tickets_.empty()) return;
    const auto [least, most] = std::ranges::minmax(tickets_);
    const Key lowest = least >> kIndexBits;
    const auto bits = static_cast<int>(std::bit_width((most >> kIndexBits) - lowest));
    spareTickets_.resize(tickets_.size());
    for (int shift = 0; shift < bits; shift += kWidestDigit) {
        const auto digitOf = [&](std::uint64_t ticket) {
            return ((ticket >> kIndexBits) - lowest) >> shift & ((1 << kWidestDigit) - 1);
        };
        std::array<std::uint32_t, 1 << kWidestDigit> next{};
        for (const std::uint64_t ticket : tickets_) ++next[digitOf(ticket)];
        std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
        for (const std::uint64_t ticket : tickets_) spareTickets_[next[digitOf(ticket)]++] = ticket;
        tickets_.swap(spareTickets_);
    }
}

std::size_t Cells::firstFrom(Key key) const {
    return std::ranges::lower_bound(cells_, key, {}, &Cell::key) - cells_.begin();
}

std::size_t Cells::cellOf(std::uint32_t particle) const {
    return std::ranges::upper_bound(cells_, particle, {}, &Cell::first) - cells_.begin() - 1;
}

glm::ivec2 Cells::squareOf(Key key) const {
    const auto column = static_cast<std::int64_t>(columnOf(key));
    return {column / count_.y + first_.x, column % count_.y + first_.y};
}

}  // namespace throng::flood
