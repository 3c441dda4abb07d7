#include "train_command.hpp"

#include "interrupt.hpp"
#include "options.hpp"
#include "throng/train/gait_training.hpp"
#include "throng/train/style_training.hpp"

namespace throng {
namespace {

constexpr double kLeastMillionSamples = 0.001;
constexpr double kMostMillionSamples = 100'000;

/// The options that every kind of training takes.
template <class Training>
void addTrainingOptions(CLI::App& command, std::string_view setting, Training& training) {
    addText(command, "--out", "FILE", fmt::format("Where the weights go; {} in a scenario uses them", setting),
            into(training.out))
        ->required();
    addText(command, "--samples", "MILLIONS", fmt::format("How long to train (default: {})", training.millionSamples),
            [&training](const std::string& text) {
                training.millionSamples = numberOf("--samples", text, kLeastMillionSamples, kMostMillionSamples);
            });
    command.add_flag_callback(
        "--resume", [&training] { training.resume = true; }, "Carry on from the checkpoint beside --out");
    addText(command, "--seed", "N", fmt::format("Decides every random draw (default: {})", training.seed),
            [&training](const std::string& text) { training.seed = seedOf(text); });
    addThreads(command);
}

void addTrainGait(CLI::App& train) {
    const auto training = std::make_shared<GaitTraining>();
    CLI::App& command = *train.add_subcommand("gait", "Train the policy that stands, walks, runs and gets up");
    addText(command, "--motions", "DIR", "BVH clips of walks and runs, to fit the stride to", into(training->motions));
    addTrainingOptions(command, "ragdoll.weights", *training);
    addText(command, "--from", "WEIGHTS", "Refine these, instead of starting from nothing", into(training->from));
    command.callback([training] {
        trainGait(*training);
        fmt::print("Wrote {}\n", training->out.string());
    });
}

void addTrainStyle(CLI::App& train) {
    const auto training = std::make_shared<StyleTraining>(StyleTraining{.interrupted = interrupted});
    CLI::App& command = *train.add_subcommand("style", "Train the converter that gives each group its way of walking");
    addText(command, "--motions", "DIR", "BVH clips of plain and styled gaits", into(training->motions))->required();
    addTrainingOptions(command, "ragdoll.style_weights", *training);
    command.callback([training] {
        catchInterrupts();
        const std::vector<StyleScore> scores = trainStyle(*training);
        fmt::print("{}Wrote {}\n", tableOf(scores), training->out.string());
    });
}

}  // namespace

void addTrain(CLI::App& app) {
    CLI::App& train = *app.add_subcommand("train", "Train the ragdoll's gait, or its styles")->require_subcommand(1);
    train.footer(
        "Examples:\n  throng train gait --motions mocap --out gait.weights\n"
        "  throng train style --motions mocap --out style.weights");
    addTrainGait(train);
    addTrainStyle(train);
}

}  // namespace throng
