#include "people_layer.hpp"

#include <bit>
#include <cstddef>
#include <numeric>

namespace throng {
namespace {

// A sphere that holds a person in any pose, and their shadow.
constexpr Vec3 kMiddle{0, 0, 0.8f};
constexpr float kReach = 1.7f;

constexpr float kHiddenOpacity = 0.3f;
constexpr Vec3 kSelectedColor = rgb(0xff3fa4);
/// By Prop::Kind.
constexpr std::array kPropColors = {rgb(0xb06ad0), rgb(0xe8c547), rgb(0x20252c), rgb(0x3f74b8),
                                    rgb(0x2f8fb0), rgb(0xc8483c), rgb(0x8a6238)};

struct Allowance {
    std::array<float, 3> leastPixels;  ///< Of an adult's height, for each level of detail from the outline on.
    std::size_t solids;                ///< With more than this in the picture, everybody needs more pixels.
};
/// By Quality.
constexpr std::array<Allowance, 3> kAllowances = {{{{14, 30, 170}, 5500}, {{10, 20, 90}, 14000}, {{7, 14, 50}, 80000}}};

constexpr std::size_t kMostUnthinned = 20'000;

// Pixels of an adult's height, between which clothes, skin and hair come to show.
constexpr float kPlainPixels = 22;
constexpr float kDressedPixels = 42;
constexpr float kStoutPixels = 11;  // A smaller figure stays as broad as one of this height, lest it vanish.

/// Distances are positive, so their leading bits sort like them, to one part in 30,000.
template <class Item>
void sortFarToNear(std::vector<Item>& items, std::vector<Item>& spare) {
    constexpr unsigned kBits = 12;
    spare.resize(items.size());
    for (const unsigned shift : {8U, 8 + kBits}) {
        const auto digitOf = [&](const Item& item) {
            return (~std::bit_cast<std::uint32_t>(item.distance) >> shift) % (1U << kBits);
        };
        std::array<std::uint32_t, 1U << kBits> starts{};
        for (const Item& item : items) ++starts[digitOf(item)];
        std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
        for (const Item& item : items) spare[starts[digitOf(item)]++] = item;
        items.swap(spare);
    }
}

}  // namespace

PeopleLayer::PeopleLayer(const Stage& stage, const GroupColors& groups) : stage_(stage), groups_(groups) {
    solidBuffer_.bind();
    VertexBuffer::describe(0, 4, sizeof(Solid), offsetof(Solid, from), 1);
    VertexBuffer::describe(1, 4, sizeof(Solid), offsetof(Solid, to), 1);
    VertexBuffer::describe(2, 4, sizeof(Solid), offsetof(Solid, stretch), 1);
    VertexBuffer::describe(3, 4, sizeof(Solid), offsetof(Solid, grain), 1);
    for (int band = 0; band < 3; ++band) {
        VertexBuffer::describeColor(4 + band, sizeof(Solid), offsetof(Solid, paints) + band * sizeof(Paint), 1);
    }
    speckBuffer_.bind();
    VertexBuffer::describe(0, 3, sizeof(Speck), offsetof(Speck, foot));
    VertexBuffer::describe(1, 4, sizeof(Speck), offsetof(Speck, head));
    VertexBuffer::describeColor(2, sizeof(Speck), offsetof(Speck, paint));
}

void PeopleLayer::pose(const Frame& frame, const Projection& projection, const Exposure& exposure, Coloring coloring,
                       std::optional<std::uint32_t> selected) {
    const Scene scene{frame, projection, exposure, coloring};
    for (Batch* batch : {&covered_, &open_}) {
        batch->specks.clear();
        batch->solids.clear();
    }
    marks_.clear();
    shades_.clear();
    level_.reset();
    addProps(scene);
    sight(scene);
    const std::array<float, 3> ranges = rangesOf(projection, exposure.looks.quality);
    if (exposure.looks.quality == Quality::Low && sightings_.size() > kMostUnthinned)
        thinOut(scene, ranges[0], selected);
    const float coveredBelow = exposure.coveredBelow();
    for (const auto [distance, index] : sightings_) {
        const PersonFrame& person = frame.people[index];
        Batch& batch = person.position.z < coveredBelow ? covered_ : open_;
        if (distance > ranges[0]) {
            addSpeck(scene, person, batch);
        } else {
            const Detail detail = distance > ranges[1]   ? Detail::Outline
                                  : distance > ranges[2] ? Detail::Limbs
                                                         : Detail::Full;
            addPerson(scene, person, detail, distance, batch);
        }
        addMarks(scene, person, person.id == selected, distance);
    }
    open_.solids.insert(open_.solids.end(), marks_.begin(), marks_.end());
}

void PeopleLayer::sight(const Scene& scene) {
    sightings_.clear();
    for (std::uint32_t index = 0; index < scene.frame.people.size(); ++index) {
        const Vec3 position = scene.frame.people[index].position;
        if (!scene.exposure.shows(position)) continue;
        const Vec3 middle = scene.exposure.lifted(position) + kMiddle;
        if (!scene.projection.sees(middle, kReach)) continue;
        sightings_.push_back({glm::distance(middle, scene.projection.eye), index});
    }
    sortFarToNear(sightings_, spare_);
}

std::array<float, 3> PeopleLayer::rangesOf(const Projection& projection, Quality quality) const {
    constexpr float kShrink = 0.9f;
    const Allowance& allowance = kAllowances.at(static_cast<std::size_t>(quality));
    std::array<float, 3> ranges{};
    for (std::size_t level = 0; level < ranges.size(); ++level) {
        ranges[level] = kAdultHeight * projection.focalLength / allowance.leastPixels[level];
    }
    for (;;) {
        std::size_t solids = 0;
        for (std::size_t level = 0; level < ranges.size(); ++level) {
            const auto isBeyond = [&](const Sighting& sighting) { return sighting.distance > ranges[level]; };
            const std::size_t within = sightings_.end() - std::ranges::partition_point(sightings_, isBeyond);
            solids += within * (kSolidsOfDetail[level + 1] - kSolidsOfDetail[level]);
        }
        if (solids <= allowance.solids) return ranges;
        for (float& range : ranges) range *= kShrink;
    }
}

void PeopleLayer::thinOut(const Scene& scene, float range, std::optional<std::uint32_t> selected) {
    constexpr float kSquare = 3;  // Pixels.
    const Size squares = scene.projection.size / kSquare + 1.0f;
    std::vector<bool> taken(squares.x * squares.y);
    const auto isCovered = [&](const Sighting& sighting) {
        const PersonFrame& person = scene.frame.people[sighting.index];
        if (sighting.distance <= range || person.ragdoll >= 0 || isDown(person) || person.id == selected) return false;
        const Vec2 pixel = scene.projection.pixelOf(scene.exposure.lifted(person.position)).value_or(Vec2(0));
        const Size square = glm::clamp(Size(pixel / kSquare), Size(0), squares - 1);
        const std::size_t index = square.y * squares.x + square.x;
        if (taken[index]) return true;
        taken[index] = true;
        return false;
    };
    spare_.clear();
    std::remove_copy_if(sightings_.rbegin(), sightings_.rend(), std::back_inserter(spare_), isCovered);
    sightings_.assign(spare_.rbegin(), spare_.rend());
}

Vec3 PeopleLayer::colorOf(const PersonFrame& person, Coloring coloring) const {
    if (coloring == Coloring::Speed) return speedScale().colorOf(glm::length(person.velocity));
    if (coloring == Coloring::Activity) return activityColor(person);
    if (coloring == Coloring::Status) return statusColor(person.status);
    if (coloring == Coloring::Harm && (person.ragdoll >= 0 || person.harm != HarmBand::None)) {
        return kHarmColors.at(static_cast<std::size_t>(person.harm));
    }
    if (coloring == Coloring::Group) return groups_.ofPerson(person.id);
    return person.status == Status::Safe ? statusColor(Status::Safe) : kUnmeasuredColor;
}

void PeopleLayer::addSpeck(const Scene& scene, const PersonFrame& person, Batch& batch) const {
    constexpr float kRadius = 0.23f;
    Vec3 color = colorOf(person, scene.coloring);
    if (scene.coloring == Coloring::Force && person.ragdoll >= 0) {
        // Feet would hide all else, since they carry the body.
        PartForces loads = scene.frame.ragdolls.at(person.ragdoll).forces;
        for (const int side : {0, 1}) loads[part::onSide(part::Foot, side)] = loads[part::onSide(part::Toes, side)] = 0;
        color = forceScale().colorOf(std::ranges::max(loads));
    }
    const Vec3 foot = scene.exposure.lifted(person.position) + Vec3(0, 0, kRadius);
    const Vec3 axis =
        (isDown(person) ? Vec3(directionOf(person.facing), 0) : Vec3(0, 0, 1)) * (kAdultHeight - 2 * kRadius);
    const Vec3 start = isDown(person) ? foot - axis / 2.0f : foot;
    batch.specks.push_back({start, start + axis, kRadius, paintOf(color)});
}

void PeopleLayer::addPerson(const Scene& scene, const PersonFrame& person, Detail detail, float distance,
                            Batch& batch) {
    const Frame& frame = scene.frame;
    const RagdollFrame* ragdoll = person.ragdoll >= 0 ? &frame.ragdolls.at(person.ragdoll) : nullptr;
    const bool mayFloat = ragdoll == nullptr && isDown(person) && !frame.water.particles.empty();
    if (mayFloat && !level_) level_.emplace(frame.water);
    const float surface = mayFloat && level_ ? level_->over(person.position) : person.position.z;
    Skeleton body = ragdoll != nullptr ? ragdollSkeleton(stage_, person, *ragdoll, frame.time)
                                       : discSkeleton(stage_, person, frame.time, surface);
    const Vec3 place = scene.exposure.lifted(person.position);
    if (place != person.position) body.shift(place - person.position);

    const Vec3 color = colorOf(person, scene.coloring);
    const float pixels = kAdultHeight * scene.projection.focalLength / distance;
    const float plainness = std::clamp((kDressedPixels - pixels) / (kDressedPixels - kPlainPixels), 0.0f, 1.0f);
    const bool dressed = scene.coloring != Coloring::Force && scene.coloring != Coloring::Harm;
    const bool loaded = scene.coloring == Coloring::Force && ragdoll != nullptr;
    const Dress dress = dressed  ? everydayDress(stage_, groups_, person.id, color, plainness)
                        : loaded ? loadedDress(ragdoll->forces, plainness)
                                 : uniformDress(color, plainness);
    body.girth *= std::max(kStoutPixels / pixels, 1.0f);
    const std::size_t first = batch.solids.size();
    addFigure(body, dress, detail, batch.solids);
    const Vec3 away = place + kMiddle - scene.projection.eye;
    const auto nearness = [&](const Solid& solid) { return -glm::dot(solid.from + solid.to, away); };
    if (std::all_of(batch.solids.begin() + first, batch.solids.end(),
                    [&](const Solid& solid) { return std::isfinite(nearness(solid)); })) {
        std::ranges::sort(batch.solids.begin() + first, batch.solids.end(), {}, nearness);
    }

    const Quality quality = scene.exposure.looks.quality;
    if (quality == Quality::Low) return;
    addShadow(body, place.z, quality == Quality::Best && pixels > kDressedPixels, shades_);
    if (quality == Quality::Best && detail > Detail::Outline) addOcclusion(body, place.z, shades_);
}

/// Over their head, and large enough to find from far off.
void PeopleLayer::addMarks(const Scene& scene, const PersonFrame& person, bool selected, float distance) {
    const bool physical = scene.exposure.looks.physical && person.ragdoll >= 0;
    if (!physical && !selected) return;
    const float pixel = distance / scene.projection.focalLength;
    const Vec3 up(0, 0, 1);
    Vec3 top = scene.exposure.lifted(person.position);
    top.z += (isDown(person) ? 0.5f : stage_.people.at(person.id).physique.height) + 0.08f;
    if (person.ragdoll >= 0) {
        const Vec3 head = scene.frame.ragdolls.at(person.ragdoll).links[link::Head].position;
        top = scene.exposure.lifted(person.position) + (head - person.position) + 0.12f * up;
    }
    if (physical) {
        const float radius = std::max(0.05f, 1.8f * pixel);
        marks_.emplace_back(top + radius * up, radius, top + radius * up, radius, kPhysicalColor);
        top.z += 2 * radius;
    }
    if (selected) {
        const float radius = std::max(0.11f, 5.5f * pixel);
        marks_.emplace_back(top + radius * up, radius / 8, top + 4 * radius * up, radius, kSelectedColor);
    }
}

/// No train comes after an alarm, and none leaves.
void PeopleLayer::addProps(const Scene& scene) {
    constexpr float kLongestPiece = 8;  // m; a long prop may be partly behind the eye.
    const double time = scene.frame.alarm.value_or(scene.frame.time);
    for (const Prop& prop : stage_.life.props) {
        const Vec3 foot(0, 0, prop.floor);
        if (!scene.exposure.shows(foot) || time < prop.appears || time >= prop.vanishes) continue;
        const Vec3 lift = scene.exposure.lifted(foot) - foot;
        const float length = glm::distance(prop.from, prop.to);
        const int pieces = 1 + static_cast<int>(std::min(length / kLongestPiece, 200.0f));
        const Vec3 step = (prop.to - prop.from) / static_cast<float>(pieces);
        Batch& batch = prop.floor < scene.exposure.coveredBelow() ? covered_ : open_;
        for (int piece = 0; piece < pieces; ++piece) {
            const Vec3 from = prop.from + lift + step * static_cast<float>(piece);
            if (!scene.projection.sees(from + step / 2.0f, glm::length(step) / 2 + prop.radius)) continue;
            batch.solids.emplace_back(from, prop.radius, from + step, prop.radius,
                                      kPropColors.at(static_cast<std::size_t>(prop.kind)));
        }
    }
}

void PeopleLayer::draw(const Projection& projection) const {
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_PROGRAM_POINT_SIZE);
    enableBlending();
    // People on lower storeys show faintly through whatever hides them.
    glDepthFunc(GL_GREATER);
    submit(covered_, projection, true);
    glDepthFunc(GL_LESS);
    submit(covered_, projection, false);
    submit(open_, projection, false);
}

void PeopleLayer::submit(const Batch& batch, const Projection& projection, bool throughFloors) const {
    const auto use = [&](const Program& program) {
        program.use();
        program.set("halfPicture", projection.size / 2.0f);
        program.set("focalLength", projection.focalLength);
        program.set("opacity", throughFloors ? kHiddenOpacity : 1);
    };
    glDepthMask(GL_FALSE);
    if (!batch.specks.empty()) {
        use(speckProgram_);
        speckProgram_.set("worldToClip", projection.worldToClip);
        speckBuffer_.fill(batch.specks);
        glDrawArrays(GL_POINTS, 0, static_cast<GLsizei>(batch.specks.size()));
    }
    glDepthMask(throughFloors ? GL_FALSE : GL_TRUE);
    use(solidProgram_);
    solidProgram_.set("worldToEye", projection.worldToEye);
    solidProgram_.set("nearest", projection.nearest);
    solidBuffer_.fill(batch.solids);
    drawRectangles(batch.solids.size());
    glDepthMask(GL_TRUE);
}

}  // namespace throng
