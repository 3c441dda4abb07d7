#pragma once

#include <cstdio>
#include <filesystem>
#include <string>

#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

/// Stages and frames made by hand, so that every answer is known.
namespace throng::test {

inline void addLevel(Vec2 low, Vec2 high, float z, Surface surface, std::vector<Triangle>& triangles) {
    triangles.push_back({{Vec3(low, z), Vec3(high.x, low.y, z), Vec3(high, z)}, surface});
    triangles.push_back({{Vec3(low, z), Vec3(high, z), Vec3(low.x, high.y, z)}, surface});
}

/// The four sides of a box that stands on z = 0.
inline void addSides(Vec2 low, Vec2 high, float height, std::vector<Triangle>& triangles) {
    Vec2 from(low.x, high.y);
    for (const Vec2 to : {low, Vec2(high.x, low.y), high, Vec2(low.x, high.y)}) {
        triangles.push_back({{Vec3(from, 0), Vec3(to, 0), Vec3(to, height)}, Surface::Wall});
        triangles.push_back({{Vec3(from, 0), Vec3(to, height), Vec3(from, height)}, Surface::Wall});
        from = to;
    }
}

/// A floor from (-5, -5) to (5, 5), with a wall 0.2 m thick and 2.5 m high along its south side.
inline Stage yard() {
    Stage stage{.title = "yard", .figure = adultFigure()};
    addLevel({-5, -5}, {5, 5}, 0, Surface::Floor, stage.triangles);
    addSides({-5, -5.2f}, {5, -5}, 2.5f, stage.triangles);
    addLevel({-5, -5.2f}, {5, -5}, 2.5f, Surface::Wall, stage.triangles);
    addLevel({4, -1}, {5, 1}, 0, Surface::Floor, stage.exits.emplace_back(StageExit{"east"}).floor);
    stage.people.assign(20, {"adult", 0.2f});
    return stage;
}

inline PersonFrame& addDisc(Frame& frame, Vec3 position) {
    frame.people.push_back({.id = static_cast<std::uint32_t>(frame.people.size()), .position = position});
    return frame.people.back();
}

/// Standing, and facing south.
inline RagdollFrame& addRagdoll(Frame& frame, Vec3 position) {
    addDisc(frame, position).ragdoll = static_cast<std::int32_t>(frame.ragdolls.size());
    RagdollFrame& ragdoll = frame.ragdolls.emplace_back();
    const glm::quat turn = glm::angleAxis(-kPi / 2, Vec3(0, 0, 1));
    for (int index = 0; index < kLinkCount; ++index) {
        ragdoll.links[index] = {position + turn * adultFigure().links[index].centre, turn};
    }
    return ragdoll;
}

/// "codec,width,height,pixel format,frame rate,frames", as ffprobe reads them.
inline std::string probe(const std::filesystem::path& file) {
    const std::string command =
        "ffprobe -v error -count_frames -of csv=p=0 "
        "-show_entries stream=codec_name,width,height,pix_fmt,r_frame_rate,nb_read_frames 'file:" +
        file.string() + "'";
    std::FILE* output = popen(command.c_str(), "r");
    std::string line(200, '\0');
    line.resize(std::fread(line.data(), 1, line.size(), output));
    pclose(output);
    return line.substr(0, line.find('\n'));
}

}  // namespace throng::test
