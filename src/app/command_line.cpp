#include "command_line.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "commands.hpp"
#include "options.hpp"
#include "study_command.hpp"
#include "throng/core/installation.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "train_command.hpp"

namespace throng {
namespace {

constexpr double kMostSeconds = 1e6;
constexpr double kMostHeight = 1e4;
constexpr int kMostId = 1'000'000'000;

constexpr const char* kCommands = "view, run, check, study, optimize, render, verify, train and reference";
constexpr const char* kExamples = R"(Examples:
  throng                                    watch the example, with sliders
  throng check hall.dxf --out plan.png      measure a building, and draw its plan
  throng run hall.toml --out out/hall       simulate, and write the results and a report
  throng run hall.toml --out out/discs --set simulation.body=disc --seed 2
  throng study hall.toml --out out/study --runs 50 --vary crowd.0.count=100,200
  throng out/hall                           replay that run
  throng render out/hall --out hall.mp4     film it, with no display
  throng optimize hall.toml --out out/plan  find better routes, and draw their map
  throng verify                             run the RiMEA and IMO test cases, and two dam breaks

`throng COMMAND --help` lists a command's options.
Exit status: 0 done, 2 bad input, 1 any other failure, or a failed `verify`.)";

struct Arguments {
    ScenarioArguments view;
    RunArguments run;
    RenderArguments render;
    RunArguments optimize;
    VerifyArguments verify;
    CheckArguments check;
    StudyArguments study;
};

void addRoutes(CLI::App& command, ScenarioArguments& arguments) {
    addText(command, "--routes", "FILE", "A plan from `throng optimize`, for people to follow", into(arguments.routes));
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
    CLI::App& command =
        *app.add_subcommand("view", "Watch, tune and edit a scenario, or replay a run (the default command)");
    addText(command, "SCENARIO_OR_RUN_DIR", "", "Without one, a gallery of examples", into(arguments.path));
    addScenarioOptions(command, arguments.overrides);
    addRoutes(command, arguments);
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
    command.add_flag_callback(
        "--no-report", [&arguments] { arguments.report = false; }, "Write no report.html");
    addScenarioOptions(command, arguments.scenario.overrides);
    addRoutes(command, arguments.scenario);
    command.footer("Example:\n  throng run hall.toml --out out/hall --video hall.mp4 --set crowd.0.count=80");
    command.callback([&arguments] { runCommand(arguments); });
}

template <class Number, class Target>
void addNumber(CLI::App& command, const char* name, const char* type, const std::string& help, Target& target,
               Number min, Number max) {
    addText(command, name, type, help,
            [=, &target](const std::string& text) { target = numberOf(name, text, min, max); });
}

void addRenderCamera(CLI::App& command, RenderOptions& options) {
    command.option_defaults()->group("Camera");
    addText(command, "--camera", "NAME",
            fmt::format("{}, or a [[camera]] (default: {})", cameraNames(), options.camera), into(options.camera));
    addText(command, "--cameras", "FILE", "More [[camera]] tables", into(options.cameras));
    addNumber(command, "--follow", "ID", "Keep this person in the middle", options.follow, 1, kMostId);
    addNumber(command, "--heading", "DEG", "0 looks along x, and 90 along y", options.heading, -360.0, 360.0);
    addNumber(command, "--pitch", "DEG", "Below the horizon", options.pitch, 1.0, 90.0);
    addNumber(command, "--distance", "M", "From what it looks at", options.distance, 0.1, 1e6);
}

void addRenderLooks(CLI::App& command, RenderOptions& options) {
    command.option_defaults()->group("What is shown");
    addText(command, "--color", "NAME", fmt::format("{} (default: {})", colorNames(), options.color),
            into(options.color));
    addText(command, "--water", "NAME", fmt::format("{} (default: {})", waterNames(), options.water),
            into(options.water));
    addText(command, "--map", "NAME", fmt::format("On the floors: {}", mapNames()), into(options.map));
    addText(command, "--show", "A,B", fmt::format("Any of {}", overlayNames()), into(options.show));
    addNumber(command, "--mark", "ID", "Put a marker on this person", options.mark, 1, kMostId);
    addNumber(command, "--cut", "Z", "The height above which the building is left out (default: automatic)",
              options.cut, -kMostHeight, kMostHeight);
    addNumber(command, "--storey", "N", "Only this one, from 1 at the bottom", options.storey, 1, kMostId);
    addNumber(command, "--spread", "M", "Lift each storey this much further off the one below", options.spread, 0.0,
              kMostHeight);
    addNumber(command, "--wall-height", "M", "At which walls are cut, over their floor (default: 1)",
              options.wallHeight, 0.0, kMostHeight);
    addText(command, "--caption", "TEXT", "A line to write on the picture", into(options.caption));
    const auto addOmission = [&command](const char* name, const char* help, bool& shown) {
        command.add_flag_callback(
            name, [&shown] { shown = false; }, help);
    };
    addOmission("--no-clock", "Leave out the time", options.clock);
    addOmission("--no-counter", "Leave out the count of people", options.counter);
    addOmission("--no-legend", "Leave out the keys to the colours", options.legend);
    addOmission("--no-plan", "Leave out the route plan's arrows", options.plan);
}

void addRender(CLI::App& app, RenderArguments& arguments) {
    RenderOptions& options = arguments.options;
    CLI::App& command = *app.add_subcommand("render", "Make a video or a still of a run, with no display");
    addText(command, "RUN_DIR_OR_SCENARIO", "", "A folder made by `throng run`, or a TOML file to simulate meanwhile",
            into(arguments.run))
        ->required();
    addText(command, "--out", "FILE", "Ends in .mp4, .gif or .png", into(options.output))->required();
    command.add_flag("--numbered", options.numbered, "Replace nothing: write NAME-1.mp4, or the next that is free");
    addNumber(command, "--time", "S", "A still's instant (default: mid-run), or a video's start (default: 0)",
              options.time, 0.0, kMostSeconds);
    addNumber(command, "--until", "S", "A video's end (default: the run's)", options.until, 0.0, kMostSeconds);
    addNumber(command, "--speed", "X", "Times real time (default: 1)", options.speed, 0.01, 1000.0);
    addNumber(command, "--fps", "N", "Pictures a second (default: 30, or 20 in a GIF)", options.frameRate, 1, 120);
    addText(command, "--size", "WxH", fmt::format("In pixels (default: {})", options.size), into(options.size));
    addText(command, "--beside", "RUN", "A second run or scenario, for the right half", into(options.beside));
    addText(command, "--beside-caption", "TEXT", "Its caption (default: its name)", into(options.besideCaption));
    command.add_flag("--progress", arguments.progress, "Print a line for every picture, for a program to read");
    addRenderCamera(command, options);
    addRenderLooks(command, options);
    command.option_defaults()->group("For a scenario");
    addScenarioOptions(command, options.overrides);
    addText(command, "--routes", "FILE", "A plan from `throng optimize`, for people to follow", into(options.routes));
    command.footer(
        "Examples:\n  throng render out/hall --out door.png --time 12 --color force\n"
        "  throng render out/hall --out walk.gif --follow 7 --time 5 --until 15 --size 640x360\n"
        "  throng render out/narrow --beside out/wide --out doors.mp4 --speed 4 --map density");
    command.callback([&arguments] { renderCommand(arguments); });
}

void addCheck(CLI::App& app, CheckArguments& arguments) {
    CLI::App& command =
        *app.add_subcommand("check", "Measure a building, find its narrow gaps and traps, and draw its plan");
    addText(command, "SCENARIO_OR_SCENE_FILE", "", "A TOML file, or a plan or model by itself",
            into(arguments.scenario.path))
        ->required();
    addText(command, "--out", "FILE", "The plan of each floor, with coordinates; ends in .png or .svg",
            into(arguments.out));
    addScenarioOptions(command, arguments.scenario.overrides);
    command.footer(
        "Examples:\n  throng check house.ifc --out plan.png\n"
        "  throng check hall.dxf --set scene.wall_layers=A-WALL --out plan.png\n  throng check hall.toml");
    command.callback([&arguments] { checkCommand(arguments); });
}

Shard shardOf(const std::string& text) {
    const std::size_t slash = text.find('/');
    try {
        const int count = numberOf("", slash == std::string::npos ? "" : text.substr(slash + 1), 1, kMostStudyRuns);
        return {numberOf("", text.substr(0, slash), 1, count), count};
    } catch (const InputError&) {
        throw InputError(fmt::format("--shard {}: must be I/N, such as 2/8, with I from 1 to N and N up to {}", text,
                                     kMostStudyRuns));
    }
}

void addStudy(CLI::App& app, StudyArguments& arguments) {
    StudyPlan& plan = arguments.plan;
    CLI::App& command = *app.add_subcommand("study", "Run many seeds and variants, and report their statistics");
    addText(command, "SCENARIO", "", "A TOML file", into(plan.scenario))->required();
    addText(command, "--out", "DIR", "A new or empty folder, or this study's, to carry on", into(plan.out))->required();
    addText(command, "--runs", "N", "How many seeds for each case, counting up from the scenario's",
            [&plan](const std::string& text) { plan.runs = numberOf("--runs", text, 1, kMostStudyRuns); })
        ->required();
    const auto vary = [&plan](const std::vector<std::string>& texts) {
        for (const std::string& text : texts) plan.variations.push_back(parseVariation(text));
    };
    command
        .add_option_function<std::vector<std::string>>("--vary", vary,
                                                       "Try each value; repeat it for every combination")
        ->type_name("KEY=A,B,C")
        ->allow_extra_args(false);
    CLI::Option* shard = addText(command, "--shard", "I/N", "Do only the Ith of N shares of the runs, from 1",
                                 [&arguments](const std::string& text) { arguments.shard = shardOf(text); });
    addText(
        command, "--slurm", "N", "Run nothing, and write a Slurm job array of N shards",
        [&arguments](const std::string& text) { arguments.slurmShards = numberOf("--slurm", text, 1, kMostStudyRuns); })
        ->excludes(shard);
    command.add_flag("--trajectories", plan.trajectories, "Record every run, and not only the first of each case");
    addScenarioOptions(command, plan.overrides);
    command.footer(
        "Examples:\n  throng study hall.toml --out out/hall --runs 50\n"
        "  throng study hall.toml --out out/sizes --runs 50 --vary crowd.0.count=100,200,400\n"
        "  throng study hall.toml --out out/big --runs 500 --slurm 20");
    command.callback([&arguments, &command] {
        arguments.cores = command.count("--threads") > 0 ? std::stoi(command["--threads"]->as<std::string>()) : 0;
        studyCommand(arguments);
    });
}

void addOptimize(CLI::App& app, RunArguments& arguments) {
    CLI::App& command = *app.add_subcommand("optimize", "Find routes that get people out sooner, and draw their map");
    addText(command, "SCENARIO", "", "A TOML file; [routes] and [[zone]] steer the search",
            into(arguments.scenario.path))
        ->required();
    addText(command, "--out", "DIR", "A new or empty folder, or an earlier optimisation's", into(arguments.out))
        ->required();
    addScenarioOptions(command, arguments.scenario.overrides);
    command.footer(
        "Example:\n  throng optimize hall.toml --out out/plan --set routes.aim=mean\n"
        "  throng run hall.toml --out out/hall --routes out/plan/routes.json --seed 2");
    command.callback([&arguments] { optimizeCommand(arguments.scenario, arguments.out); });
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
    addCheck(app, parsed.check);
    addStudy(app, parsed.study);
    addRender(app, parsed.render);
    addOptimize(app, parsed.optimize);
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
