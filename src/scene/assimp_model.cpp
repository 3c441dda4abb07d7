#include "assimp_model.hpp"

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/core.h>

#include <assimp/Importer.hpp>
#include <glm/geometric.hpp>
#include <set>

#include "file_kinds.hpp"
#include "ifc_origin.hpp"
#include "throng/core/text_file.hpp"

namespace throng {
namespace {

using Transform = aiMatrix4x4t<double>;

constexpr double kFloatRounding = 0x1p-24;

glm::dvec3 applied(const Transform& transform, const aiVector3D& local) {
    const aiVector3t<double> point = transform * aiVector3t<double>(local.x, local.y, local.z);
    return {point.x, point.y, point.z};
}

/// Transforms are applied here, in double precision, because they may carry map coordinates.
class Flattener {
public:
    Flattener(const aiScene& scene, const SceneSettings& settings) : scene_(scene), settings_(settings) {}

    Model flatten() {
        std::vector<std::pair<const aiNode*, Transform>> pending{{scene_.mRootNode, Transform()}};
        while (!pending.empty()) {
            const auto [node, above] = pending.back();
            pending.pop_back();
            // The root often has the file's name, which a pattern may match by chance.
            if (node != scene_.mRootNode && isLeftOut(node->mName.C_Str())) continue;
            const Transform transform = above * static_cast<Transform>(node->mTransformation);
            noteStorey(node->mName.C_Str(), transform);
            for (unsigned index = 0; index < node->mNumMeshes; ++index) {
                addFaces(*scene_.mMeshes[node->mMeshes[index]], transform);
            }
            for (unsigned index = 0; index < node->mNumChildren; ++index) {
                pending.emplace_back(node->mChildren[index], transform);
            }
        }
        for (const std::string& pattern : settings_.leaveOut.names) {
            if (matched_.contains(pattern)) continue;
            throw InputError(settings_.leaveOut.source,
                             fmt::format("no part of the model is named \"{}\"; * stands for any text", pattern));
        }
        return std::move(model_);
    }

    std::vector<glm::dvec3> storeyPoints;

private:
    /// Doors stand open in an evacuation, and a navmesh saved with a level is no part of the building.
    bool isLeftOut(std::string_view name) {
        bool out = name.starts_with("IfcDoor") || name == "navmesh";
        for (const std::string& pattern : settings_.leaveOut.names) {
            if (!matchesPattern(name, pattern)) continue;
            matched_.insert(pattern);
            out = true;
        }
        return out;
    }

    /// Assimp names it IfcBuildingStorey_NAME_ID.
    void noteStorey(std::string_view name, const Transform& transform) {
        constexpr std::string_view kKind = "IfcBuildingStorey_";
        constexpr std::size_t kId = 23;
        if (!name.starts_with(kKind) || name.size() <= kKind.size() + kId) return;
        model_.storeys.push_back({0, std::string(name.substr(kKind.size(), name.size() - kKind.size() - kId))});
        storeyPoints.push_back(applied(transform, {0, 0, 0}));
    }

    void addFaces(const aiMesh& mesh, const Transform& transform) {
        const glm::dvec3 origin = applied(transform, {0, 0, 0});
        for (unsigned index = 0; index < mesh.mNumFaces; ++index) {
            const aiFace& face = mesh.mFaces[index];
            if (face.mNumIndices != 3) continue;
            if (model_.faces.size() == kMostFaces) {
                throw InputError(settings_.source, fmt::format("too many triangles: {} at most", kMostFaces));
            }
            Face& corners = model_.faces.emplace_back();
            for (int corner = 0; corner < 3; ++corner) {
                corners[corner] = applied(transform, mesh.mVertices[face.mIndices[corner]]);
            }
            model_.rounding = std::max(model_.rounding, glm::distance(corners[0], origin) * kFloatRounding);
        }
    }

    const aiScene& scene_;
    const SceneSettings& settings_;
    Model model_;
    std::set<std::string> matched_;
};

/// How often (x, y, z) must become (x, -z, y) to stand Assimp's output upright.
int quarterTurns(const aiScene& model, UpAxis up, std::string_view kind) {
    // Assimp always turns IFC from Z up to Y up.
    if (kind == ".ifc") return up == UpAxis::Y ? 2 : 1;
    if (up != UpAxis::FromFile) return up == UpAxis::Y ? 1 : 0;
    int axis = kind == ".stl" || kind == ".ply" ? 2 : 1;
    if (kind == ".fbx" && model.mMetaData != nullptr) model.mMetaData->Get("UpAxis", axis);
    return axis == 1 ? 1 : 0;
}

/// Assimp applies the units of the other formats itself.
double metresPerUnit(const aiScene& model, std::string_view kind) {
    if (kind != ".fbx" || model.mMetaData == nullptr) return 1;
    float centimetres = 1;
    model.mMetaData->Get("UnitScaleFactor", centimetres);
    return centimetres / 100.0;
}

/// Assimp keeps it only as the root's scale, whose rounding would show in map coordinates.
double unitOfIfc(const aiScene& scene) {
    const Transform root(scene.mRootNode->mTransformation);
    return std::round(glm::length(glm::dvec3(root.a1, root.b1, root.c1)) * 1e4) / 1e4;
}

}  // namespace

Model importModel(std::string bytes, const SceneSettings& settings, std::string_view kind) {
    constexpr unsigned kSteps = aiProcess_Triangulate | aiProcess_ValidateDataStructure;
    Assimp::Importer importer;
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, settings.up != UpAxis::FromFile);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const bool ifc = kind == ".ifc";
    const glm::dvec2 moved = ifc ? moveIfcToOrigin(bytes) : glm::dvec2(0);
    const aiScene* scene = ifc ? importer.ReadFileFromMemory(bytes.data(), bytes.size(), kSteps, "ifc")
                               : importer.ReadFile(settings.file.string(), kSteps);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        throw InputError(settings.source,
                         fmt::format("cannot read it as a {} mesh, so it may be damaged or cut short: {:.200}", kind,
                                     importer.GetErrorString()));
    }

    Flattener flattener(*scene, settings);
    Model model = flattener.flatten();
    const int turns = quarterTurns(*scene, settings.up, kind);
    const double scale = settings.scale.value_or(1) * metresPerUnit(*scene, kind);
    const glm::dvec3 shift(ifc ? moved * unitOfIfc(*scene) : moved, 0);
    const auto upright = [&](glm::dvec3 point) {
        for (int turn = 0; turn < turns; ++turn) point = {point.x, -point.z, point.y};
        return (point + shift) * scale;
    };
    for (Face& face : model.faces) {
        // Each of an IFC's elements has its own place rounded.
        if (ifc) model.rounding = std::max(model.rounding, glm::length(face[0]) * kFloatRounding);
        for (glm::dvec3& corner : face) corner = upright(corner);
    }
    model.rounding *= scale;
    for (std::size_t index = 0; index < model.storeys.size(); ++index) {
        model.storeys[index].z = upright(flattener.storeyPoints[index]).z;
    }
    return model;
}

}  // namespace throng
