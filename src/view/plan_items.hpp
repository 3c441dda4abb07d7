#pragma once

#include <optional>
#include <string>
#include <vector>

#include "outline.hpp"
#include "throng/scenario/scenario_text.hpp"

/// The parts of a scenario that have a shape, and the edits that draw, change and delete them.
namespace throng {

class Document;

enum class ItemKind { Plan, Obstacle, Exit, Crowd, Terrain, Refuge, Pool, Inflow, Drain, Probe, Zone, Push };

struct PlanItem {
    ItemKind kind{};
    std::string section;    ///< Such as "flood.water".
    std::size_t index = 0;  ///< In the Scenario's list, by which errors name it.
    std::string table;      ///< Its key in the text, such as "exit.1". Empty if it comes from a drawing.
    std::string shapeKey;   ///< Such as "area".
    std::string name;
    Outline outline;
    double z = 0;
    double depth = 0;  ///< Of water.
    double scale = 1;  ///< Metres for each unit of the text.
    std::string file;  ///< The other file that gives its shape, if any. Such a shape cannot be changed.

    bool isWater() const { return shapeKey == "box"; }
    bool isSameAs(const PlanItem& other) const { return section == other.section && index == other.index; }
    bool isFixed() const { return !file.empty(); }
};

std::vector<PlanItem> itemsOf(const Document& document);
std::string_view sectionOf(ItemKind kind);

/// What is to be added.
struct NewItems {
    ItemKind kind{};
    std::vector<Outline> outlines;
    double z = 0;
    bool areWalls = false;
    Outline::Point flow{1, 0};  ///< The direction of an inflow.
};

// Each of these is one step to undo. They throw InputError, and change nothing, if the result is no scenario.

/// Returns the table of the last, such as "exit.1".
std::string addItems(Document& document, const NewItems& items);
void reshapeItem(Document& document, const PlanItem& item, const Outline& outline);
/// After the one that is named. A rectangle becomes a polygon.
void addCornerTo(Document& document, const PlanItem& item, std::size_t ring, std::size_t corner, Outline::Point point);
void removeCornerOf(Document& document, const PlanItem& item, std::size_t ring, std::size_t corner);
void deleteItem(Document& document, const PlanItem& item);
/// The keys are whole ones. An empty value removes its key.
void changeSettings(Document& document, const PlanItem& item, const ScenarioText::Row& values);

/// An error as it is shown beside a shape.
struct Complaint {
    std::string text;
    std::optional<PlanItem> item;
};

/// Finds the item that the message names, or else takes `suspect`, and drops what the picture already says.
Complaint complaintOf(const std::string& error, const std::vector<PlanItem>& items, std::optional<PlanItem> suspect);

}  // namespace throng
