#include "outline.hpp"

#include <fmt/core.h>

#include "throng/core/text_file.hpp"

namespace throng::dxf {
namespace {

class Outliner {
public:
    explicit Outliner(Groups groups) : groups_(groups) {}

    Outline read() {
        while (!groups_.atEntity()) groups_.next();
        for (std::string_view type; (type = groups_.next().value) != "EOF";) {
            if (type == "SECTION") {
                startSection();
            } else if (type == "BLOCK") {
                startBlock();
            } else if (type == "ENDSEC" || type == "ENDBLK") {
                current_ = nullptr;
            } else if (current_ != nullptr && type != "VERTEX" && type != "SEQEND" && type != "ATTRIB") {
                addEntity(type);
            }
            while (!groups_.atEntity()) groups_.next();
        }
        return std::move(outline_);
    }

private:
    void startSection() {
        current_ = nullptr;
        std::string_view variable;
        while (!groups_.atEntity()) {
            const Group group = groups_.next();
            if (group.code == 2 && group.value == "ENTITIES") current_ = &outline_.model;
            if (group.code == 9) variable = group.value;
            if (group.code == 70 && variable == "$INSUNITS") outline_.unit = groups_.whole(group);
            if (group.code == 3 && variable == "$DWGCODEPAGE") outline_.codePage = group.value;
        }
    }

    void startBlock() {
        constexpr int kExternalFlag = 4;
        count();
        Block block;
        std::string_view name;
        while (!groups_.atEntity()) {
            const Group group = groups_.next();
            if (group.code == 2) name = group.value;
            if (group.code == 10) block.base.x = groups_.number(group);
            if (group.code == 20) block.base.y = groups_.number(group);
            if (group.code == 70) block.external = (groups_.whole(group) & kExternalFlag) != 0;
        }
        current_ = &(outline_.blocks[inSmallLetters(name)] = block);
    }

    void addEntity(std::string_view type) {
        constexpr int kInvisible = 60;
        constexpr int kOnPaper = 67;
        constexpr std::size_t kLongestName = 1024;  // Bytes; the format allows 255 letters.
        count();
        Entity entity{type, "0", groups_};
        bool hidden = false;
        while (!groups_.atEntity()) {
            const Group group = groups_.next();
            if (group.code == 8) entity.layer = group.value.substr(0, kLongestName);
            hidden = hidden || ((group.code == kInvisible || group.code == kOnPaper) && group.value == "1");
        }
        if (!hidden) current_->entities.push_back(entity);
    }

    void count() {
        if (++entities_ <= kMostEntities) return;
        groups_.refuse(
            groups_.line(),
            fmt::format("too many entities: {} at most; save a copy with only the plan's layers", kMostEntities));
    }

    Groups groups_;
    Outline outline_;
    Block* current_ = nullptr;
    std::size_t entities_ = 0;
};

}  // namespace

Outline outlineOf(Groups groups) {
    return Outliner(groups).read();
}

}  // namespace throng::dxf
