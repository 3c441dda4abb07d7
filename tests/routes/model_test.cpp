#include <gtest/gtest.h>

#include "curve.hpp"
#include "flows.hpp"
#include "max_flow.hpp"

namespace throng::routes {
namespace {

Curve allAtOnce(float people) {
    Curve curve{};
    curve[0] = people;
    return curve;
}

TEST(Equation5, MakesBothWaysTakeEquallyLong) {
    const float ratio = divisionRatio(30, 42, 20, 28);
    EXPECT_FLOAT_EQ(30 + ratio * 20, 42 + (1 - ratio) * 28);
    EXPECT_GT(divisionRatio(0, 100, 10, 10), 1);
}

TEST(Queue, ClearsAtItsCapacity) {
    Curve curve = allAtOnce(100);
    serve(curve, 0.5f, 2, Exit{});
    EXPECT_FLOAT_EQ(curve[99], 1);
    EXPECT_FLOAT_EQ(curve[100], 0);
}

TEST(Queue, CountsThoseBeyondItsHorizon) {
    Curve curve = allAtOnce(1000);
    serve(curve, 1, 2, Exit{});
    EXPECT_FLOAT_EQ(curve.back(), 1000 - 2 * (kCurveIntervals - 1));
}

TEST(Queue, WaitsForTheFerry) {
    Curve curve = allAtOnce(500);
    serve(curve, 1, 20, {.opensAt = 10, .period = 33.3, .batch = 200});
    // The third ferry comes at 76.6 s, and takes the last 100 in 5 s.
    EXPECT_FLOAT_EQ(curve[75], 0);
    EXPECT_FLOAT_EQ(curve[80], 20);
    EXPECT_FLOAT_EQ(curve[82], 0);
}

TEST(MaxFlows, UndoAGreedyFirstPath) {
    MaxFlow flow(6);
    for (const auto& [from, to] : {std::pair{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 3}, {3, 5}, {4, 5}})
        flow.join(from, to, 1);
    EXPECT_DOUBLE_EQ(flow.push(0, 5), 2);
}

}  // namespace
}  // namespace throng::routes
