#include "mesh_file.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <sstream>

#include "assimp_model.hpp"
#include "file_kinds.hpp"
#include "throng/core/child_process.hpp"
#include "throng/core/text_file.hpp"

namespace throng {
namespace {

constexpr std::size_t kMostMegabytes = 256;

/// What Assimp may take for a file of this size. A glTF's triangles may be in other files, which the base allows for.
void limitResources(std::size_t fileBytes) {
    constexpr rlim_t kBaseBytes = rlim_t{1} << 30;
    constexpr rlim_t kBytesPerByte = 60;
    constexpr rlim_t kBaseSeconds = 20;
    constexpr rlim_t kSecondsPerMegabyte = 10;
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlim_t bytes = pages * sysconf(_SC_PAGESIZE) + kBaseBytes + kBytesPerByte * fileBytes;
    const rlim_t seconds = kBaseSeconds + kSecondsPerMegabyte * (fileBytes >> 20);
    const rlimit memory{bytes, bytes};
    const rlimit time{seconds, seconds + 1};
    const rlimit none{0, 0};
    if (pages > 0) setrlimit(RLIMIT_AS, &memory);
    setrlimit(RLIMIT_CPU, &time);
    setrlimit(RLIMIT_CORE, &none);
}

struct Head {
    std::size_t faces = 0;
    double rounding = 0;
};

/// The head, the faces, and then a height and a name on each line.
std::string pack(const Model& model) {
    const Head head{model.faces.size(), model.rounding};
    std::string bytes(reinterpret_cast<const char*>(&head), sizeof head);
    bytes.append(reinterpret_cast<const char*>(model.faces.data()), head.faces * sizeof(Face));
    for (const auto& [z, name] : model.storeys) bytes += fmt::format("{} {}\n", z, name.substr(0, name.find('\n')));
    return bytes;
}

Model unpack(std::string_view bytes) {
    Head head;
    std::memcpy(&head, bytes.data(), sizeof head);
    Model model{.faces = std::vector<Face>(head.faces), .rounding = head.rounding};
    std::copy_n(bytes.data() + sizeof head, head.faces * sizeof(Face), reinterpret_cast<char*>(model.faces.data()));
    std::istringstream lines(std::string(bytes.substr(sizeof head + head.faces * sizeof(Face))));
    for (Model::NamedStorey storey; lines >> storey.z && std::getline(lines.ignore(), storey.name);) {
        model.storeys.push_back(storey);
    }
    return model;
}

}  // namespace

Model readMeshFile(const SceneSettings& settings, std::string_view kind) {
    std::string bytes = readFileBytes(settings.file, settings.source, kMostMegabytes);
    screenMesh(bytes, kind, settings.source);

    // Some damaged files make Assimp crash, loop or take all memory.
    using Kind = ChildProcess::Ending::Kind;
    const auto [how, text] = ChildProcess([&] {
                                 limitResources(bytes.size());
                                 return pack(importModel(std::move(bytes), settings, kind));
                             }).wait();
    if (how == Kind::BadInput) throw InputError(text);
    if (how != Kind::Done) {
        throw InputError(settings.source,
                         fmt::format("cannot read it as a {} mesh ({}); it may be damaged or cut short, "
                                     "so export it again",
                                     kind, text));
    }
    Model model = unpack(text);
    model.upIsGuessed = settings.up != UpAxis::FromFile || kind == ".obj" || kind == ".ply" || kind == ".stl";
    return model;
}

}  // namespace throng
