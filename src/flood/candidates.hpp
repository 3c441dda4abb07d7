#pragma once

#include <bit>
#include <vector>

#include "cells.hpp"
#include "links.hpp"

namespace throng::flood {

/// A bit for each lane in which `a` is below `b`.
inline unsigned lanesBelow(const Lanes& a, const Lanes& b) {
    const auto below = __builtin_bit_cast(Lanes::Raw, a.raw < b.raw);
#ifdef __SSE2__
    return __builtin_ia32_movmskps(__builtin_shufflevector(below, below, 0, 1, 2, 3)) |
           __builtin_ia32_movmskps(__builtin_shufflevector(below, below, 4, 5, 6, 7)) << 4;
#else
    unsigned bits = 0;
    for (int lane = 0; lane < kLanes; ++lane) bits |= std::signbit(below[lane]) ? 1U << lane : 0;
    return bits;
#endif
}

/// The particles of one cell and the 26 round it, laid out so that eight are tested at a time.
class Candidates {
public:
    /// Later calls to load() must be for this cell or those after it, in order.
    void startAt(const Cells& cells, std::size_t cell) {
        for (int column = 0; column < kColumns; ++column) {
            steps_[column] = cells.stepOf(column / 3 - 1, column % 3 - 1, -1);
            cursors_[column] = cells.firstFrom(cells.all()[cell].key + steps_[column]);
        }
    }

    void load(const Cells& cells, std::size_t cell, const Particles& particles) {
        const std::span<const Cells::Cell> all = cells.all();
        batches_.clear();
        for (int column = 0; column < kColumns; ++column) {
            const Cells::Key lowest = all[cell].key + steps_[column];
            std::size_t& first = cursors_[column];
            while (all[first].key < lowest) ++first;
            std::size_t last = first;
            for (int layer = 0; layer < 3; ++layer) last += all[last].key < lowest + 3 ? 1 : 0;
            for (std::uint32_t index = all[first].first; index < all[last].first; index += kLanes) {
                addBatch(particles, index, all[last].first);
            }
        }
        if (found_.size() < (batches_.size() + 1) * kLanes) found_.resize(2 * (batches_.size() + 1) * kLanes);
    }

    /// Those within `radius` of a particle, itself among them, and then itself again up to a multiple of eight.
    std::span<const std::uint32_t> near(std::uint32_t self, Vec3 point, float radius) {
        std::uint32_t* next = found_.data();
        for (const Batch& batch : batches_) {
            const LaneVec3 offset = batch.position - point;
            const unsigned lanes = lanesBelow(dot(offset, offset), radius * radius);
            Bits indices;
            std::memcpy(&indices, &kSetLanes.lanes[lanes], sizeof indices);
            indices += batch.first;
            std::memcpy(next, &indices, sizeof indices);
            next += kSetLanes.count[lanes];
        }
        std::fill_n(next, kLanes, self);
        return {found_.data(), static_cast<std::size_t>(next - found_.data() + kLanes - 1) / kLanes * kLanes};
    }

private:
    using Bits = std::uint32_t __attribute__((vector_size(32)));
    static constexpr int kColumns = 9;

    struct Batch {
        LaneVec3 position;
        std::uint32_t first;
    };

    /// For each pattern of eight bits, those that are set.
    struct SetLanes {
        alignas(32) std::array<Indices, 256> lanes;
        std::array<std::uint8_t, 256> count;
    };
    static constexpr SetLanes kSetLanes = [] {
        SetLanes table{};
        for (unsigned bits = 0; bits < 256; ++bits) {
            for (unsigned lane = 0; lane < kLanes; ++lane) {
                if ((bits >> lane & 1) != 0) table.lanes[bits][table.count[bits]++] = lane;
            }
        }
        return table;
    }();

    void addBatch(const Particles& particles, std::uint32_t first, std::uint32_t end) {
        constexpr float kFar = 1e9f;
        Indices indices;
        for (std::uint32_t lane = 0; lane < kLanes; ++lane) indices[lane] = std::min(first + lane, end - 1);
        LaneVec3 position = gather(particles.position.data(), indices);
        const Lanes spare = Lanes(Lanes::Raw{1, 2, 3, 4, 5, 6, 7, 8}) > Lanes(static_cast<float>(end - first));
        position.x = position.x + spare * kFar;
        batches_.push_back({position, first});
    }

    std::array<Cells::Key, kColumns> steps_{};
    std::array<std::size_t, kColumns> cursors_{};
    std::vector<Batch> batches_;
    std::vector<std::uint32_t> found_;
};

}  // namespace throng::flood
