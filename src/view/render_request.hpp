#pragma once

#include <fmt/core.h>

#include "director.hpp"
#include "renderer.hpp"
#include "throng/core/error.hpp"
#include "throng/view/render.hpp"

namespace throng {

enum class Medium { Mp4, Gif, Png };
/// They are also the endings of the files' names.
constexpr std::array<std::string_view, 3> kMediumNames = {"mp4", "gif", "png"};

/// The words for --show, and what each turns on.
constexpr std::array<std::pair<std::string_view, bool Looks::*>, 3> kOverlays = {
    {{"navmesh", &Looks::navMesh}, {"trails", &Looks::trails}, {"ragdolls", &Looks::physical}}};

/// What `render` makes of its options before it has seen the run.
struct RenderRequest {
    Medium medium = Medium::Png;
    int frameRate = 0;
    std::optional<Shot> shot;  ///< Nothing for a named camera.
    std::optional<Coloring> coloring;
    View view;  ///< Its size is that of the whole picture.
};

/// Throws as checkRender() does, but needs no OpenGL.
RenderRequest understand(const RenderOptions& options);

template <class Value>
[[noreturn]] void refuseOption(std::string_view option, const Value& value, std::string_view problem) {
    throw InputError(fmt::format("{} {}: {}", option, value, problem));
}

}  // namespace throng
