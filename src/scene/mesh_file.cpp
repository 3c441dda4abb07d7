#include "mesh_file.hpp"

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/core.h>

#include <assimp/Importer.hpp>

namespace throng {
namespace {

constexpr std::uintmax_t kMostMegabytes = 256;
constexpr std::size_t kMostFaces = 2'000'000;

using Transform = aiMatrix4x4t<double>;

/// Doors stand open in an evacuation, and a navmesh saved with a level is no part of the building.
bool isLeftOut(const aiNode& node) {
    const std::string_view name = node.mName.C_Str();
    return name.starts_with("IfcDoor") || name == "navmesh";
}

void addFaces(const aiMesh& mesh, const Transform& transform, std::vector<Face>& faces) {
    for (unsigned index = 0; index < mesh.mNumFaces; ++index) {
        const aiFace& face = mesh.mFaces[index];
        if (face.mNumIndices != 3) continue;
        Face& corners = faces.emplace_back();
        for (int corner = 0; corner < 3; ++corner) {
            const aiVector3D& local = mesh.mVertices[face.mIndices[corner]];
            const aiVector3t<double> point = transform * aiVector3t<double>(local.x, local.y, local.z);
            corners[corner] = {point.x, point.y, point.z};
        }
    }
}

/// Transforms are applied here, in double precision, because they may carry map coordinates.
std::vector<Face> flatten(const aiScene& model, const Source& source) {
    std::vector<Face> faces;
    std::vector<std::pair<const aiNode*, Transform>> pending{{model.mRootNode, Transform()}};
    while (!pending.empty()) {
        const auto [node, above] = pending.back();
        pending.pop_back();
        if (isLeftOut(*node)) continue;
        const Transform transform = above * static_cast<Transform>(node->mTransformation);
        for (unsigned index = 0; index < node->mNumMeshes; ++index) {
            addFaces(*model.mMeshes[node->mMeshes[index]], transform, faces);
            if (faces.size() > kMostFaces) {
                throw InputError(source, fmt::format("too many triangles: {} at most", kMostFaces));
            }
        }
        for (unsigned index = 0; index < node->mNumChildren; ++index) {
            pending.emplace_back(node->mChildren[index], transform);
        }
    }
    return faces;
}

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

void requireReadable(const SceneSettings& settings) {
    std::error_code error;
    const std::uintmax_t bytes = std::filesystem::file_size(settings.file, error);
    if (error) {
        throw InputError(settings.source, fmt::format("cannot read {}: {}", settings.file.string(), error.message()));
    }
    if (bytes > kMostMegabytes << 20U) {
        throw InputError(settings.source, fmt::format("the file is too large: {} MB at most", kMostMegabytes));
    }
}

}  // namespace

std::vector<Face> readMeshFile(const SceneSettings& settings, std::string_view kind) {
    requireReadable(settings);
    Assimp::Importer importer;
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, settings.up != UpAxis::FromFile);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* model =
        importer.ReadFile(settings.file.string(), aiProcess_Triangulate | aiProcess_ValidateDataStructure);
    if (model == nullptr || model->mRootNode == nullptr) {
        throw InputError(settings.source,
                         fmt::format("cannot read it as a {} mesh: {:.200}{}", kind, importer.GetErrorString(),
                                     kind == ".ifc" ? "; only the IFC2X3 schema is read" : ""));
    }

    std::vector<Face> faces = flatten(*model, settings.source);
    const int turns = quarterTurns(*model, settings.up, kind);
    const double scale = settings.scale.value_or(1) * metresPerUnit(*model, kind);
    for (Face& face : faces) {
        for (glm::dvec3& corner : face) {
            for (int turn = 0; turn < turns; ++turn) corner = {corner.x, -corner.z, corner.y};
            corner *= scale;
        }
    }
    return faces;
}

}  // namespace throng
