#include "studio.hpp"

#include <glm/trigonometric.hpp>
#include <utility>

namespace throng {
namespace {

std::optional<float> inRadians(std::optional<double> degrees) {
    return degrees ? std::optional(static_cast<float>(glm::radians(*degrees))) : std::nullopt;
}

std::optional<float> narrowed(std::optional<double> number) {
    return number ? std::optional(static_cast<float>(*number)) : std::nullopt;
}

std::string idsOf(const Stage& stage) {
    if (stage.people.empty()) return "this run has no people";
    return fmt::format("must be a person's id, from 1 to {}", stage.people.size());
}

}  // namespace

Studio::Studio(Reel& reel, View view, std::span<const CameraPose> cameras, const RenderOptions& options,
               const RenderRequest& request)
    : reel_(reel),
      renderer_(reel.stage()),
      director_(reel.stage(), request.shot.value_or(Shot::Overview)),
      view_(std::move(view)),
      widening_(static_cast<float>(request.view.size.x) / static_cast<float>(view_.size.x)) {
    reel_.frameAt(0, frame_);
    checkSubjects(options);
    checkWater();
    if (options.plan) view_.routes = reel_.signage();
    if (view_.looks.trails) view_.trails = trails_ = std::make_shared<Trails>();
    direct(cameras, options, request.shot);
}

void Studio::checkSubjects(const RenderOptions& options) const {
    const Stage& stage = reel_.stage();
    for (const auto& [option, id] : {std::pair{"--follow", options.follow}, {"--mark", options.mark}}) {
        if (id && (*id < 1 || *id > std::ssize(stage.people))) refuseOption(option, *id, idsOf(stage));
    }
    if (!options.storey) return;
    if (const int count = Storeys(stage).count(); *options.storey < 1 || *options.storey > count)
        refuseOption("--storey", *options.storey, fmt::format("must be from 1 to {}, the top one", count));
}

void Studio::checkWater() {
    if (view_.water == WaterView::Surface) return;
    const std::string_view name = kWaterViewNames.at(static_cast<std::size_t>(view_.water));
    if (frame_.water.spacing == 0) refuseOption("--water", name, "this run has no water");
    if (mappedBy(view_.water) && !reel_.floodMap()) {
        refuseOption("--water", name,
                     "the recording has no maps, which are added when the run ends; see flood_map.csv");
    }
}

void Studio::direct(std::span<const CameraPose> cameras, const RenderOptions& options, std::optional<Shot> shot) {
    director_.arrange(view_.looks);
    director_.fixCut(narrowed(options.cut));
    const auto aim = [&] {
        if (options.heading || options.pitch || options.distance)
            director_.aim(inRadians(options.heading), inRadians(options.pitch), narrowed(options.distance));
    };
    aim();
    // So that a still of any instant is framed like the video.
    if (shot != Shot::Close || options.follow) director_.update(frame_, view_.size);
    if (options.follow) {
        director_.follow(*options.follow - 1);
        aim();
    }
    if (shot) return;
    for (const CameraPose& pose : cameras) {
        if (pose.name == options.camera && pose.follow && *pose.follow > std::ssize(reel_.stage().people))
            throw InputError(pose.source, fmt::format("follow = {}: {}", *pose.follow, idsOf(reel_.stage())));
    }
    director_.take(CameraPath(cameras, options.camera, reel_.stage().origin));
}

void Studio::layTrails(double time) {
    nextFootprint_ = std::max(nextFootprint_, std::ceil((time - Trails::kSeconds) / Trails::kInterval));
    for (; nextFootprint_ * Trails::kInterval <= time; ++nextFootprint_) {
        reel_.frameAt(nextFootprint_ * Trails::kInterval, frame_);
        trails_->add(frame_);
    }
}

const Image& Studio::shoot(double time) {
    if (trails_) layTrails(std::min(time, reel_.duration()));
    reel_.frameAt(time, frame_);
    // The camera goes on when the run has ended, since one beside it may not have.
    const double shown = std::exchange(frame_.time, time);
    director_.update(frame_, view_.size);
    frame_.time = shown;
    view_.camera = director_.camera();
    if (director_.path()) view_.camera.distance *= widening_;
    view_.cutHeight = director_.cutHeight();
    if (mappedBy(view_.water)) view_.map = reel_.floodMap();
    renderer_.draw(frame_, view_);
    renderer_.read(image_);
    return image_;
}

}  // namespace throng
