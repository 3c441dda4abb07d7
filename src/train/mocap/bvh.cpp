#include "mocap/bvh.hpp"

#include <fmt/core.h>

#include <charconv>
#include <glm/gtc/quaternion.hpp>

#include "throng/core/text_file.hpp"

namespace throng::mocap {
namespace {

constexpr std::size_t kMostJoints = 256;
constexpr int kMostFrames = 100'000;
constexpr float kLargestValue = 1e6f;
constexpr float kMetresPerUnit = 0.01f;

/// The words of a file, and the line that has been reached.
class Words {
public:
    explicit Words(const std::filesystem::path& file) : text_(readTextFile(file)), place_{file.string(), 1} {}

    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(place_, fmt::format("cannot read this BVH clip: {}", cause));
    }

    bool atEnd() {
        for (; at_ < text_.size() && isBlank(text_[at_]); ++at_) place_.line += text_[at_] == '\n' ? 1 : 0;
        return at_ == text_.size();
    }

    bool atLineEnd() {
        while (at_ < text_.size() && text_[at_] != '\n' && isBlank(text_[at_])) ++at_;
        return at_ == text_.size() || text_[at_] == '\n';
    }

    std::string_view next(std::string_view wanted) {
        if (atEnd()) refuse(fmt::format("it ends where {} should be", wanted));
        const std::size_t start = at_;
        while (at_ < text_.size() && !isBlank(text_[at_])) ++at_;
        return std::string_view(text_).substr(start, at_ - start);
    }

    [[noreturn]] void refuseWord(std::string_view word, std::string_view wanted) const {
        refuse(fmt::format("found \"{:.24}\" where {} should be", word, wanted));
    }

    void expect(std::string_view wanted) {
        if (const std::string_view word = next(wanted); word != wanted) refuseWord(word, wanted);
    }

    template <class Number>
    Number number(std::string_view what, Number min, Number max) {
        const std::string_view word = next(what);
        Number value{};
        const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
        if (error == std::errc() && end == word.data() + word.size() && value >= min && value <= max) return value;
        refuseWord(word, fmt::format("{} from {} to {}", what, min, max));
    }

    float value() { return number("a number", -kLargestValue, kLargestValue); }

private:
    static bool isBlank(char character) { return character == ' ' || character == '\t' || character == '\n'; }

    std::string text_;
    std::size_t at_ = 0;
    Source place_;
};

struct Channel {
    bool turns = false;
    int axis = 0;  ///< Ours, not the file's.
};

struct Joint {
    std::string name;
    int parent = -1;
    Vec3 offset{0};
    std::vector<Channel> channels;
};

int ourAxis(int theirs) {
    return (theirs + 1) % 3;
}

Channel readChannel(Words& words) {
    constexpr std::string_view kWanted = "a channel such as Xposition or Zrotation";
    const std::string_view word = words.next(kWanted);
    const std::string_view kind = word.substr(1);
    if (word[0] < 'X' || word[0] > 'Z' || (kind != "position" && kind != "rotation")) words.refuseWord(word, kWanted);
    return {kind == "rotation", ourAxis(word[0] - 'X')};
}

void readJoint(Words& words, int parent, bool endSite, std::vector<Joint>& joints) {
    if (joints.size() == kMostJoints) words.refuse(fmt::format("it has more than {} joints", kMostJoints));
    Joint joint{std::string(words.next("a joint's name")), parent};
    if (endSite) joint.name = joints[parent].name + "End";
    words.expect("{");
    words.expect("OFFSET");
    for (int axis = 0; axis < 3; ++axis) joint.offset[ourAxis(axis)] = kMetresPerUnit * words.value();
    if (!endSite) {
        words.expect("CHANNELS");
        joint.channels.resize(words.number("a count of channels", 0, 6));
        for (Channel& channel : joint.channels) channel = readChannel(words);
    }
    const int index = static_cast<int>(joints.size());
    joints.push_back(std::move(joint));

    constexpr std::string_view kWanted = "JOINT, End Site or }";
    for (std::string_view word = words.next(kWanted); word != "}"; word = words.next(kWanted)) {
        if (word != "JOINT" && word != "End") words.refuseWord(word, kWanted);
        readJoint(words, index, word == "End", joints);
    }
}

/// A position channel replaces the joint's offset along its axis.
std::vector<Vec3> readFrame(Words& words, const std::vector<Joint>& joints) {
    std::vector<Vec3> points(joints.size());
    std::vector<glm::quat> turns(joints.size());
    for (std::size_t index = 0; index < joints.size(); ++index) {
        const Joint& joint = joints[index];
        Vec3 offset = joint.offset;
        turns[index] = joint.parent < 0 ? glm::quat(1, 0, 0, 0) : turns[joint.parent];
        for (const Channel& channel : joint.channels) {
            if (words.atLineEnd()) words.refuse("this frame has fewer values than the skeleton has channels");
            if (channel.turns) {
                turns[index] *= glm::angleAxis(glm::radians(words.value()), glm::mat3(1)[channel.axis]);
            } else {
                offset[channel.axis] = kMetresPerUnit * words.value();
            }
        }
        points[index] = joint.parent < 0 ? offset : points[joint.parent] + turns[joint.parent] * offset;
    }
    if (!words.atLineEnd()) words.refuse("this frame has more values than the skeleton has channels");
    return points;
}

}  // namespace

Clip readBvh(const std::filesystem::path& file) {
    Words words(file);
    words.expect("HIERARCHY");
    words.expect("ROOT");
    std::vector<Joint> joints;
    readJoint(words, -1, false, joints);
    words.expect("MOTION");
    words.expect("Frames:");
    const int count = words.number("a count of frames", 1, kMostFrames);
    words.expect("Frame");
    words.expect("Time:");

    Clip clip{.file = file, .frameSeconds = words.number("a frame's seconds", 0.001f, 0.1f)};
    for (const Joint& joint : joints) clip.joints.push_back(joint.name);
    for (int frame = 0; frame < count; ++frame) {
        if (words.atEnd()) words.refuse(fmt::format("it ends after {} of its {} frames", frame, count));
        clip.frames.push_back(readFrame(words, joints));
    }
    if (!words.atEnd()) words.refuse(fmt::format("it has more than the {} frames that it declares", count));
    return clip;
}

}  // namespace throng::mocap
