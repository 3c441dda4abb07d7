#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "support/stations.hpp"
#include "throng/core/parallel.hpp"

namespace throng {
namespace {

using enum Activity;

/// The small example with only these people and types in it.
Scenario haltWith(const std::string& crowds, trial::Overrides overrides = {}) {
    overrides.insert(overrides.begin(), "crowd=[" + crowds + "]");
    return trial::halt(overrides);
}

struct Row {
    Activity activity;
    std::string place;
    double time;
};

/// Without the walks and the waits between.
std::vector<Row> storyOf(std::uint32_t id, const Outcome& outcome) {
    const Diary diary = outcome.diary.value_or(Diary{});
    std::vector<Row> rows;
    for (const DiaryEntry& entry : diary.entries) {
        if (entry.id == id && entry.activity != Walk && entry.activity != Stand)
            rows.push_back({entry.activity, diary.places.at(entry.place), entry.time});
    }
    return rows;
}

std::string told(const std::vector<Row>& story) {
    std::string text;
    for (const Row& row : story)
        text += std::string(kActivityNames.at(static_cast<std::size_t>(row.activity))) + ":" + row.place + " ";
    return text;
}

const std::string kPapersCommuter =
    R"(type=[{name="commuter", start={ticket=1, thirst=0.8, tiredness=0.7}, needs={thirst=200, tiredness=200}, sit_for=1000,)"
    R"( early_by=30, takes_lift=0, plan=[{do="board", place="local"}]}])";

TEST(Errands, ThePapersCommuterBuysDrinksSitsAndGetsUpInTimeForTheTrain) {
    for (const std::string steering : {"reactive", "social_force", "density"}) {
        for (const std::string body : {"disc", "ragdoll"}) {
            const Outcome outcome =
                trial::run(haltWith(R"({type="commuter", positions=[[1, 8]], speed=1.3})",
                                    {kPapersCommuter, "train.0.arrives=190", "train.0.departs=220",
                                     "simulation.steering=" + steering, "simulation.body=" + body}));
            std::vector<Row> story = storyOf(0, outcome);
            std::erase_if(story, [](const Row& row) { return row.place == "down"; });  // Or by the stair.
            EXPECT_EQ(told(story),
                      "enter:hall queue:tickets step_up:tickets buy_ticket:tickets queue:drinks step_up:drinks "
                      "buy_drink:drinks sit:bench board:local ")
                << steering << ", " << body;
            EXPECT_GT(story.back().time, 190);
            EXPECT_LT(story.back().time, 220);
            EXPECT_EQ(outcome.people[0].falls, 0);
            EXPECT_EQ(outcome.people[0].loads.has_value() && outcome.people[0].loads->seconds > 60, body == "ragdoll");
        }
    }
}

TEST(Errands, AnInterruptedGoalResumesForTheTimeThatIsLeft) {
    double seated = 0;
    std::size_t deepest = 0;
    const Outcome outcome = trial::run(
        haltWith(R"({type="reader", positions=[[6, 3]]})",
                 {R"(type=[{name="reader", needs={thirst=400}, start={thirst=0.9}, plan=[{do="sit", time=80}]}])"}),
        [&](const Frame& before, const Frame& frame) {
            if (frame.people[0].activity == Sit) seated += frame.time - before.time;
            deepest = std::max<std::size_t>(deepest, frame.minds[0].goalCount);
        });
    EXPECT_EQ(told(storyOf(0, outcome)),
              "enter:hall sit:bench queue:drinks step_up:drinks buy_drink:drinks sit:bench leave:street ");
    EXPECT_NEAR(seated, 80, 1.5);
    EXPECT_EQ(deepest, 2U);
}

TEST(Errands, PeopleComeExactlyToSeatsAndWindows) {
    float offSeat = kInfinity;
    float offWindow = 0;
    trial::run(
        haltWith(R"({type="exact", positions=[[3, 3]]})",
                 {R"(type=[{name="exact", plan=[{do="buy_drink"}, {do="sit", time=5}]}])", "seat.0.to=[3, 0.4]"}),
        [&](const Frame&, const Frame& frame) {
            const PersonFrame& person = frame.people[0];
            if (person.activity == Sit)
                offSeat = std::min(offSeat, glm::distance(Vec2(person.position), Vec2(3, 0.4f)));
            if (person.activity == BuyDrink) offWindow = glm::distance(Vec2(person.position), Vec2(19, 14.8f));
        });
    EXPECT_LT(offSeat, 0.01);
    EXPECT_GT(offWindow, 0);
    EXPECT_LT(offWindow, 0.1);
}

TEST(Errands, ADayAtTheHaltHasEveryErrandAndNobodyStuck) {
    for (const std::string steering : {"reactive", "social_force", "density"}) {
        const trial::DayWatch day = trial::watchDay(trial::halt({"simulation.steering=" + steering}));
        for (const Activity activity :
             {Queue, BuyTicket, BuyDrink, Sit, Chat, Watch, Guard, Perform, RideEscalator, RideLift, Board}) {
            EXPECT_GT(trial::countOf(day.outcome, activity), 0)
                << steering << kActivityNames.at(static_cast<std::size_t>(activity));
        }
        EXPECT_EQ(day.seatsShared, 0);
        EXPECT_LT(day.longestStuck, 60) << day.whereStuck;
    }
}

TEST(Errands, MoreWhoAreTiredThanSeatsNeverShareOne) {
    const trial::DayWatch day = trial::watchDay(
        haltWith(R"({type="tired", count=40, area=[1, 2, 21, 12]})",
                 {R"(type=[{name="tired", needs={tiredness=20}, sit_for=40, repeat=true, plan=[{do="visit"}]}])",
                  "simulation.duration=200"}));
    EXPECT_EQ(day.mostSeated, 11);
    EXPECT_GT(trial::countOf(day.outcome, Sit), 33);
    EXPECT_EQ(day.seatsShared, 0);
}

TEST(Errands, AnErrandThatBecomesImpossibleIsGivenUp) {
    const Outcome outcome = trial::run(haltWith(
        R"({type="buyer", count=8, area=[1, 2, 21, 12]})",
        {R"(type=[{name="buyer", plan=[{do="buy_ticket"}]}])", "counter.0.service=30", "counter.0.closes_at=25"}));
    EXPECT_EQ(trial::countOf(outcome, BuyTicket), 2);
    EXPECT_GE(trial::countOf(outcome, GiveUp), 6);
    EXPECT_EQ(trial::countOf(outcome, Leave), 8);
}

TEST(Errands, WhoeverMissesATrainTakesTheNext) {
    const Outcome outcome =
        trial::run(haltWith(R"({type="late", positions=[[2, 8]]})",
                            {R"(type=[{name="late", start={ticket=1}, plan=[{do="board"}]}])", "train.1.arrives=5000",
                             "train.1.departs=5030", "train.0.arrives=250", "train.0.departs=400",
                             "counter.0.service=400", "simulation.duration=5100"}));
    const std::string story = told(storyOf(0, outcome));
    EXPECT_NE(story.find("give_up:local"), std::string::npos) << story;
    EXPECT_TRUE(story.ends_with("board:express ")) << story;
}

TEST(Errands, WaterClosesAPlaceAndDrivesOutWhoeverIsInIt) {
    const Scenario scenario = parseScenario(R"toml(
        simulation = { body = "disc", steering = "reactive", duration = 25 }
        scene = { wkt = "POLYGON ((0 0, 6 0, 6 2, 0 2, 0 0))" }
        exit = [{ area = [5.5, 0, 6, 2] }]
        seat = [{ name = "chair", from = [2, 0.35], facing = 90 }]
        type = [{ name = "sitter", plan = [{ do = "sit", time = 1000 }] }]
        crowd = [{ type = "sitter", positions = [[3, 1]] }]
        flood = { spacing = 0.12, inflow = [{ box = [0, 0, 0, 0.36, 2, 0.36], velocity = [1, 0, 0], start = 6, stop = 10 }] })toml");
    const Outcome outcome = trial::run(scenario);
    EXPECT_EQ(trial::countOf(outcome, Sit), 1);
    EXPECT_EQ(trial::countOf(outcome, Evacuate), 1) << told(storyOf(0, outcome));
    EXPECT_GT(outcome.people[0].exitTime.value_or(0), 6);
}

TEST(Errands, TheThreadCountChangesNothing) {
    const Scenario scenario = trial::station({"simulation.duration=20"});
    std::vector<Outcome> outcomes;
    for (const int threads : {1, 3}) {
        setThreadCount(threads);
        outcomes.push_back(trial::run(scenario));
    }
    setThreadCount(0);
    EXPECT_EQ(outcomes[0].stateHash, outcomes[1].stateHash);
    EXPECT_GE(trial::countOf(outcomes[0], Enter), 1400);
}

TEST(Families, KeepTogetherOnErrandsAndInAnAlarm) {
    for (const std::string alarm : {"alarm.time=1000", "alarm.time=100"}) {
        int apart = 0;
        int samples = 0;
        const Outcome outcome = trial::run(
            haltWith(R"({type="commuter", count=12, family=4, rate=1, area=[1, 6, 3, 10], speed={min=0.8, max=1.6}})",
                     {alarm}),
            [&](const Frame&, const Frame& frame) {
                for (const PersonFrame& person : frame.people) {
                    const auto head = std::ranges::find(frame.people, person.id / 4 * 4, &PersonFrame::id);
                    if (head == frame.people.end() || head->id == person.id) continue;
                    ++samples;
                    apart += glm::distance(head->position, person.position) > 5 ? 1 : 0;
                }
            });
        EXPECT_LT(apart, samples / 20) << alarm;
        for (std::size_t id = 0; id < 12; ++id) {
            const PersonOutcome& head = outcome.people[id / 4 * 4];
            EXPECT_EQ(outcome.people[id].exit, head.exit);
            EXPECT_NEAR(outcome.people[id].exitTime.value_or(-100), head.exitTime.value_or(100), 10)
                << alarm << ", " << id;
        }
    }
}

TEST(Families, AMemberFarBehindComesThroughThePortals) {
    const trial::DayWatch day = trial::watchDay(haltWith(
        R"({type="waiter", family=2, positions=[[28, 15], [2, 2]]})",
        {R"(type=[{name="waiter", plan=[{do="visit", place="bridge", time=1000}]}])", "simulation.duration=70"}));
    EXPECT_LT(day.longestStuck, 5) << day.whereStuck;
    EXPECT_GT(day.outcome.people[1].distance, 25);
}

const std::string kGoesDown =
    R"(type=[{name="rider", takes_lift=0, plan=[{do="visit", place="platform", time=1000}]}])";

TEST(Rides, AnEscalatorKeepsToItsSpeedAndItsCapacity) {
    std::vector<float> speeds;
    const Outcome outcome = trial::run(haltWith(R"({type="rider", count=60, area=[27, 2, 33, 16]})",
                                                {kGoesDown, "stair=[]", "lift=[]", "escalator.0.capacity=0.8",
                                                 "escalator.0.speed=0.65", "simulation.duration=110"}),
                                       [&](const Frame& before, const Frame& after) {
                                           const Vec3 at = after.people[0].position;
                                           if (at.z < -1 && at.z > -3)
                                               speeds.push_back(glm::distance(at, before.people[0].position) * 30);
                                       });
    ASSERT_FALSE(speeds.empty());
    for (const float speed : speeds) EXPECT_NEAR(speed, 0.65, 0.005);
    std::vector<double> times;
    for (const DiaryEntry& entry : outcome.diary.value_or(Diary{}).entries) {
        if (entry.activity == RideEscalator) times.push_back(entry.time);
    }
    ASSERT_EQ(times.size(), 60U);
    EXPECT_NEAR(40 / (times[50] - times[10]), 0.8, 0.02);
    EXPECT_GT(trial::countOf(outcome, Queue), 20);
}

TEST(Rides, ALiftTakesNoMoreThanItHoldsAndNoFasterThanItGoes) {
    int most = 0;
    float fastest = 0;
    int below = 0;
    trial::run(haltWith(R"({type="rider", count=14, area=[27, 2, 33, 12]})",
                        {kGoesDown, "stair=[]", "escalator=[]", "lift.0.capacity=4", "lift.0.speed=0.8",
                         "simulation.duration=200"}),
               [&](const Frame& before, const Frame& after) {
                   const auto between = [](const PersonFrame& one) {
                       return one.position.z < -0.1f && one.position.z > -3.9f;
                   };
                   most = std::max(most, static_cast<int>(std::ranges::count_if(after.people, between)));
                   fastest = std::max(fastest, (before.people[0].position.z - after.people[0].position.z) * 30);
                   below = static_cast<int>(std::ranges::count_if(
                       after.people, [](const PersonFrame& one) { return one.position.z < -3.99f; }));
               });
    EXPECT_EQ(most, 4);
    EXPECT_NEAR(fastest, 0.8, 0.01);
    EXPECT_EQ(below, 14);
}

TEST(Alarm, GetsEverybodyOutWhateverTheyWereDoing) {
    std::array<int, kActivityNames.size()> caught{};
    for (const std::string steering : {"reactive", "social_force", "density"}) {
        for (const int time : {25, 40, 55, 100, 130, 145}) {
            const trial::DayWatch day =
                trial::watchDay(trial::halt({"alarm.time=" + std::to_string(time), "simulation.steering=" + steering}));
            for (const PersonOutcome& person : day.outcome.people) {
                EXPECT_EQ(person.exitTime.has_value(), person.appeared) << steering << time;
                if (person.exitTime > time + 0.1) {
                    EXPECT_EQ(person.exit, 0) << "no train is a way out";
                }
            }
            EXPECT_LT(day.outcome.simulatedSeconds, time + 150);
            for (std::size_t activity = 0; activity < caught.size(); ++activity)
                caught[activity] += day.atAlarm[activity];
        }
    }
    for (const Activity activity : {Sit, Queue, BuyTicket, RideEscalator, RideLift})
        EXPECT_GT(caught.at(static_cast<std::size_t>(activity)), 0);
}

TEST(Alarm, DelaysCountFromItAndTheButtonDoesTheSame) {
    const std::string crowds = R"({type="police", positions=[[12, 8]], delay=7}, {positions=[[15, 8]], delay=3})";
    const Outcome timed = trial::run(haltWith(crowds, {"alarm.time=20"}));
    EXPECT_NEAR(timed.people[0].startTime, 27, 0.01);
    EXPECT_NEAR(timed.people[1].startTime, 23, 0.01);
    EXPECT_GT(timed.people[1].exitTime.value_or(0), 30);

    Simulation pressed(haltWith(crowds, {"alarm.time=400"}));
    while (pressed.time() < 19.99) pressed.step();
    pressed.soundAlarm();
    while (!pressed.finished()) pressed.step();
    for (const int id : {0, 1}) EXPECT_EQ(pressed.outcome().people[id].exitTime, timed.people[id].exitTime);
}

TEST(Navigation, AHeavyStreamSharesTwoPassagewaysAndALightOneTakesTheNearer) {
    EXPECT_LT(trial::shareOfNearerPassage(4, 4, 300), 0.6);
    EXPECT_GT(trial::shareOfNearerPassage(0.2, 4, 20), 0.8);
}

TEST(Navigation, PassersByGoRoundAStage) {
    float nearest = kInfinity;
    const Outcome outcome =
        trial::run(haltWith(R"({type="passer", positions=[[21, 8]]})",
                            {R"(type=[{name="passer", plan=[{do="leave"}]}])", "stage.0.position=[11, 8]"}),
                   [&](const Frame&, const Frame& frame) {
                       nearest = std::min(nearest, glm::distance(Vec2(frame.people[0].position), Vec2(11, 8)));
                   });
    EXPECT_GT(nearest, 3);
    EXPECT_LT(outcome.people[0].exitTime.value_or(100), 30);
}

TEST(Navigation, ErrandsNeedNoRegionsAndSurviveLooseOnes) {
    const std::string types = R"(type=[{name="trainspotter", plan=[{do="visit"}]}])";
    for (const std::string regions :
         {"region=[]", "region=[{area=[2, 2, 20, 14]}, {area=[10, 5, 30, 11]}, {area=[44, 3, 60, 9], z=-4}]"}) {
        const trial::DayWatch day = trial::watchDay(trial::halt({regions, types}));
        EXPECT_EQ(trial::countOf(day.outcome, Board), 42) << regions;
        EXPECT_GT(trial::countOf(day.outcome, RideEscalator), 10);
        EXPECT_LT(day.longestStuck, 30) << day.whereStuck;
    }
}

TEST(Navigation, ATripCanBeginInTheGapBetweenTwoRegions) {
    const Outcome outcome =
        trial::run(haltWith(R"({type="rider", positions=[[22.3, 8]]})",
                            {kGoesDown, "region.1.area=[22.8, 6, 27, 10]", "simulation.duration=90"}));
    const Diary diary = outcome.diary.value_or(Diary{});
    EXPECT_EQ(trial::countOf(outcome, GiveUp), 0);
    EXPECT_EQ(diary.entries.back().activity, Stand);
    EXPECT_EQ(diary.places.at(diary.entries.back().place), "platform");
}

TEST(Navigation, CounterflowKeepsToTheSideThatIsSet) {
    for (const std::string steering : {"reactive", "social_force", "density"}) {
        const trial::Counterflow right = trial::walkAgainstEachOther(1, 70, {"simulation.steering=" + steering});
        const trial::Counterflow left =
            trial::walkAgainstEachOther(1, 70, {"simulation.steering=" + steering, "navigation.keep=left"});
        EXPECT_GT(right.onTheRight, 0.9) << steering;
        EXPECT_LT(left.onTheRight, 0.1) << steering;
        EXPECT_EQ(right.remaining + left.remaining, 0);
    }
}

TEST(Tickets, TheWaitIsThatOfAnIdealQueueWithTheSameCustomers) {
    EXPECT_NEAR(trial::erlangWait(1, 0.5, 1), 1, 1e-9);
    EXPECT_NEAR(trial::erlangWait(2, 1, 1), 1.0 / 3, 1e-9);
    const trial::TicketQueue queue = trial::queueForTickets(3, 40, 0.05, 300);
    EXPECT_EQ(queue.served, 300);
    EXPECT_GT(queue.idealWait, 5);
    EXPECT_NEAR(queue.meanWait / queue.idealWait, 1, 0.05);
}

}  // namespace
}  // namespace throng
