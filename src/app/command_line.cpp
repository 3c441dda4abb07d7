#include "command_line.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "commands.hpp"
#include "options.hpp"
#include "throng/core/installation.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "train_command.hpp"

namespace throng {
namespace {

constexpr double kMostSeconds = 1e6;
constexpr double kMostHeight = 1e4;

constexpr const char* kCommands = "view, run, render, verify, train and reference";
constexpr const char* kExamples = R"(Examples:
  throng                                    watch the example, with sliders
  throng run hall.toml --out out/hall       simulate, and write the results
  throng run hall.toml --out out/discs --set simulation.body=disc --seed 2
  throng out/hall                           replay that run
  throng render out/hall --out hall.mp4     film it, with no display
  throng verify                             run the RiMEA and IMO test cases, and two dam breaks

`throng COMMAND --help` lists a command's options.
Exit status: 0 done, 2 bad input, 1 any other failure, or a failed `verify`.)";

struct Arguments {
    ScenarioArguments view;
    RunArguments run;
    std::filesystem::path runFolder;
    RenderOptions render;
    VerifyArguments verify;
};

InputError notYet(std::string_view what, std::string_view instead) {
    return InputError(fmt::format("{}: this version does not support it yet; {}", what, instead));
}

void addLaterOption(CLI::App& command, const std::string& name, const char* instead) {
    addText(command, name, "", "", [=](const std::string&) { throw notYet(name, instead); })->group("");
}

void addScenarioOptions(CLI::App& command, std::vector<std::string>& overrides) {
    command.add_option("--set", overrides, "Change a setting, as in crowd.0.count=80; repeat it for several")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    // Options are taken in the order in which they are added here, so this one wins over --set.
    addText(command, "--seed", "N", "Instead of the scenario's seed", [&overrides](const std::string& text) {
        overrides.push_back(fmt::format("simulation.seed={}", seedOf(text)));
    });
    addThreads(command);
}

void addView(CLI::App& app, ScenarioArguments& arguments) {
    CLI::App& command = *app.add_subcommand("view", "Watch a scenario live, or replay a run (the default command)");
    addText(command, "SCENARIO_OR_RUN_DIR", "", "Without one, the example", into(arguments.path));
    addScenarioOptions(command, arguments.overrides);
    command.footer("Example:\n  throng view hall.toml --set crowd.0.urgency=1");
    command.callback([&arguments] { viewCommand(arguments); });
}

void addRun(CLI::App& app, RunArguments& arguments) {
    CLI::App& command = *app.add_subcommand("run", "Simulate a scenario and write its results");
    addText(command, "SCENARIO", "", "A TOML file; `throng reference` lists its settings",
            into(arguments.scenario.path))
        ->required();
    addText(command, "--out", "DIR", "A new or empty folder, or an earlier run's", into(arguments.out))->required();
    addText(command, "--video", "FILE.mp4", "Also film the run", into(arguments.video));
    addScenarioOptions(command, arguments.scenario.overrides);
    addLaterOption(command, "--routes", "give a crowd an `exit` to send it there");
    command.footer("Example:\n  throng run hall.toml --out out/hall --video hall.mp4 --set crowd.0.count=80");
    command.callback([&arguments] { runCommand(arguments); });
}

void addRender(CLI::App& app, std::filesystem::path& runFolder, RenderOptions& options) {
    CLI::App& command = *app.add_subcommand("render", "Make a video or a still of a run, with no display");
    addText(command, "RUN_DIR", "", "A folder made by `throng run`", into(runFolder))->required();
    addText(command, "--out", "FILE", "Ends in .mp4 or .png", into(options.output))->required();
    addText(command, "--time", "S", "A still's instant (default: mid-run), or a video's start (default: 0)",
            [&options](const std::string& text) { options.time = numberOf("--time", text, 0.0, kMostSeconds); });
    addText(command, "--size", "WxH", fmt::format("In pixels (default: {})", options.size), into(options.size));
    addText(command, "--camera", "NAME", fmt::format("{} (default: {})", cameraNames(), options.camera),
            into(options.camera));
    addText(command, "--color", "NAME", fmt::format("{} (default: {})", colorNames(), options.color),
            into(options.color));
    addText(command, "--water", "NAME", fmt::format("{} (default: {})", waterNames(), options.water),
            into(options.water));
    addText(command, "--cut", "Z", "The height above which the building is left out (default: automatic)",
            [&options](const std::string& text) { options.cut = numberOf("--cut", text, -kMostHeight, kMostHeight); });
    command.footer("Example:\n  throng render out/hall --out door.png --time 12 --color force");
    command.callback([&] { renderCommand(runFolder, options); });
}

void addVerify(CLI::App& app, VerifyArguments& arguments) {
    CLI::App& command =
        *app.add_subcommand("verify", "Run the RiMEA and IMO test cases and two dam breaks, and write a report");
    command
        .add_option(
            "CASE", arguments.cases,
            "rimea-1 to rimea-16, imo-1 to imo-12, martin-moyce, kleefsman, rimea, imo, water or quick (default: all)")
        ->type_name("");
    addText(command, "--out", "DIR",
            fmt::format("A new or empty folder, or an earlier report's (default: {})", arguments.out.string()),
            into(arguments.out));
    addScenarioOptions(command, arguments.overrides);
    command.footer("Example:\n  throng verify rimea-9 imo-4 --out out/doors");
    command.callback([&arguments] { verifyCommand(arguments); });
}

/// Puts "view" in front where the command was left out.
void settleCommand(const CLI::App& app, std::vector<std::string>& arguments) {
    const std::string first = arguments.empty() ? "" : arguments.front();
    const auto named = [&first](const CLI::App* command) { return command->check_name(first); };
    if (first == "-h" || first == "--help" || first == "--version" || !app.get_subcommands(named).empty()) return;

    std::error_code unreadable;
    const bool word = !first.empty() && first.find_first_of("-./") == std::string::npos;
    if (word && !std::filesystem::exists(first, unreadable)) {
        const bool later = first == "check" || first == "optimize" || first == "study";
        if (later) throw notYet(first, fmt::format("the commands are {}", kCommands));
        throw InputError(fmt::format("{}: no such command, file or folder; the commands are {}", first, kCommands));
    }
    arguments.insert(arguments.begin(), "view");
}

}  // namespace

void execute(std::vector<std::string> arguments) {
    Arguments parsed;
    CLI::App app("Simulates people leaving a building, as ragdolls or as discs.", "throng");
    app.set_version_flag("--version", fmt::format("throng {}", productVersion()));
    app.require_subcommand(1);
    addView(app, parsed.view);
    addRun(app, parsed.run);
    addRender(app, parsed.runFolder, parsed.render);
    addVerify(app, parsed.verify);
    addTrain(app);
    app.add_subcommand("reference", "List every scenario setting, as Markdown")->callback([] {
        fmt::print("{}", scenarioReference());
    });
    app.footer(kExamples);  // Last, or every command would inherit it.

    settleCommand(app, arguments);
    const std::string command = arguments.front();
    std::reverse(arguments.begin(), arguments.end());  // CLI11 takes them from the back.
    try {
        app.parse(arguments);
    } catch (const CLI::Success& helpOrVersion) {
        app.exit(helpOrVersion);
    } catch (const CLI::ParseError& error) {
        throw InputError(fmt::format("{}; see `throng {} --help`", error.what(), command));
    }
}

}  // namespace throng
