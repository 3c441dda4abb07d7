#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "throng/core/geometry.hpp"

/// What the viewer and the writers know of daily life. Recordings store the numbers of these enumerators.
namespace throng {

/// The most pressing first.
enum class Need : std::uint8_t { Ticket, Thirst, Tiredness, Company, Curiosity };
constexpr std::array<std::string_view, 5> kNeedNames = {"ticket", "thirst", "tiredness", "company", "curiosity"};
constexpr std::size_t kNeedCount = kNeedNames.size();

/// What a goal can be. The first five meet the needs, in their order. Only a family's members follow.
enum class Errand : std::uint8_t { BuyTicket, BuyDrink, Sit, Chat, Watch, Visit, Guard, Perform, Board, Leave, Follow };
constexpr std::array<std::string_view, 11> kErrandNames = {
    "buy_ticket", "buy_drink", "sit", "chat", "watch", "visit", "guard", "perform", "board", "leave", "follow"};

/// What someone is seen to do. The last four take no time, and appear only in the diary.
enum class Activity : std::uint8_t {
    None,
    Walk,
    Stand,
    Queue,
    StepUp,
    BuyTicket,
    BuyDrink,
    Sit,
    Chat,
    Watch,
    Guard,
    Perform,
    RideEscalator,
    RideLift,
    Evacuate,
    Enter,
    GiveUp,
    Board,
    Leave
};
constexpr std::array<std::string_view, 19> kActivityNames = {
    "none",  "walk",    "stand",          "queue",     "step_up",  "buy_ticket", "buy_drink", "sit",   "chat", "watch",
    "guard", "perform", "ride_escalator", "ride_lift", "evacuate", "enter",      "give_up",   "board", "leave"};

/// Counts in a list of the names of all regions, objects, exits and trains.
using PlaceId = std::uint16_t;
/// Its name is empty.
constexpr PlaceId kNowhere = 0;

constexpr std::size_t kMostGoals = 4;

struct MindFrame {
    struct Goal {
        Errand errand = Errand::Visit;
        PlaceId place = kNowhere;
    };

    std::uint32_t id = 0;
    std::uint32_t crowd = 0;
    PlaceId region = kNowhere;
    std::array<std::uint8_t, kNeedCount> needs{};  ///< In hundredths of the level at which they are acted on.
    std::uint8_t goalCount = 0;
    std::array<Goal, kMostGoals> goals{};  ///< The last is the present one.
};

/// One row of activities.csv.
struct DiaryEntry {
    std::uint32_t id = 0;
    double time = 0;
    Activity activity = Activity::None;
    PlaceId place = kNowhere;
};

struct Diary {
    std::vector<std::string> places;
    std::vector<DiaryEntry> entries;  ///< In order of time.
};

/// A rounded bar that is only drawn: a stage's rim, a lift's frame, an escalator's rail or a train.
struct Prop {
    enum class Kind : std::uint8_t { Stage, Lift, Escalator, Train, Counter, Machine, Backrest };

    Kind kind = Kind::Stage;
    Vec3 from{0};
    Vec3 to{0};
    float radius = 0;
    float floor = 0;  ///< The height of the floor that it belongs to.
    float appears = 0;
    float vanishes = std::numeric_limits<float>::max();
};

struct StageLife {
    std::vector<std::string> places;  ///< Empty in a run with no daily life and no alarm.
    std::vector<std::string> types;   ///< By crowd.
    std::vector<Prop> props;
};

}  // namespace throng
