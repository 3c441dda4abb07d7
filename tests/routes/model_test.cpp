#include <gtest/gtest.h>

#include "curve.hpp"
#include "flows.hpp"
#include "max_flow.hpp"

namespace throng::routes {
namespace {

Curve allAtOnce(float people) {
    Curve curve;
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
    const Service service = serve(curve, 0.5f, 2, nullptr);
    EXPECT_NEAR(curve.timeOf(100) * 0.5f, 50, 0.01);
    EXPECT_NEAR(service.longestWait, 50, 1);
}

TEST(Queue, CountsThoseBeyondItsHorizon) {
    Curve curve = allAtOnce(1000);
    EXPECT_NEAR(serve(curve, 1, 2, nullptr).overrun, 500 - Curve::kIntervals, 0.01);
    EXPECT_FLOAT_EQ(curve.total(), 1000);
}

TEST(Queue, WaitsForTheFerry) {
    Curve curve = allAtOnce(500);
    const Exit ferry{.opensAt = 10, .period = 33.3, .batch = 200};
    serve(curve, 1, 20, &ferry);
    // The third ferry comes at 76.6 s, and takes the last 100 in 5 s.
    EXPECT_NEAR(curve.timeOf(500), 81.6, 1);
}

TEST(Curves, KeepTheirPeopleAndTheirMeanWhenDelayed) {
    Curve early;
    early.add(10.2f, 8);
    Curve late;
    late.add(early, 7.3f, 0.5f);
    float moment = 0;
    for (int index = 0; index < Curve::kIntervals; ++index) moment += late[index] * (index + 0.5f);
    EXPECT_FLOAT_EQ(late.total(), 4);
    EXPECT_NEAR(moment / 4, 17.5, 1e-4);
}

TEST(MaxFlows, UndoAGreedyFirstPath) {
    MaxFlow flow(6);
    for (const auto& [from, to] : {std::pair{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 3}, {3, 5}, {4, 5}})
        flow.join(from, to, 1);
    EXPECT_DOUBLE_EQ(flow.push(0, 5), 2);
}

}  // namespace
}  // namespace throng::routes
