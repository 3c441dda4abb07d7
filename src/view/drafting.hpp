#pragma once

#include <functional>

#include "grip.hpp"
#include "throng/state/frame.hpp"

namespace throng {

enum class Tool { Select, Wall, Obstacle, Exit, Crowd, Terrain, Water, Refuge };
constexpr std::array<std::string_view, 8> kToolNames = {"Select", "Wall",    "Obstacle", "Exit",
                                                        "Crowd",  "Terrain", "Water",    "Refuge"};

struct DraftingOptions {
    std::optional<double> grid;  ///< m; 0 for none. Without it, the grid follows the zoom.
    bool corners = true;
    double wallThickness = 0.2;  ///< m
    ItemKind water = ItemKind::Pool;
};

/// The mouse in one frame.
struct Pointer {
    Vec2 pixel{0};
    bool overPicture = true;
    bool down = false;
    bool free = false;   ///< Of snapping.
    float reach = 8;     ///< Pixels within which something is under it.
    bool twice = false;  ///< This press is the second of a double click.
};

/// What the mouse and the keys do to a document. It knows no window.
class Drafting {
public:
    /// These two come before the rest, in each frame. They cost little unless something has changed.
    void follow(const Document& document);
    void follow(const Document& document, const Stage& stage);

    /// Returns whether it is using the button.
    bool point(const Pointer& pointer, const Lens& lens, Document& document);

    void choose(Tool tool);
    void chooseStorey(int storey);
    /// These five return whether there was anything to do.
    bool finish(Document& document);
    bool takeBackCorner();
    bool deleteSelected(Document& document);
    /// That of the selected polygon which is under the pointer.
    bool deleteCorner(Document& document);
    /// Drops the first of these that there is: the shape in hand, a refusal, the tool, the selection.
    bool escape();
    /// Changes settings. Returns the error, if they are refused.
    std::optional<std::string> change(Document& document, const PlanItem& item, const ScenarioText::Row& values);

    void reject(const std::string& error) { rejection_ = error; }
    void accept();
    /// Looks for people who cannot get out. The simulation allows that, but an edit seldom means it.
    void observe(const Frame& frame, glm::dvec2 origin);

    Tool tool() const { return tool_; }
    DraftingOptions& options() { return options_; }
    const DrawingBoard* board() const { return board_ ? &*board_ : nullptr; }
    int storey() const { return storey_; }
    /// Those of the storey, each at the height of its floor.
    const std::vector<PlanItem>& items() const { return shown_; }
    const PlanItem* selected() const { return find(selected_); }
    const PlanItem* hovered() const { return find(hovered_); }
    /// What would be drawn, or what the selected item would become, if the gesture ended now.
    std::vector<PlanItem> preview() const;
    /// Those clicked so far.
    const Outline::Ring& corners() const { return corners_; }
    /// Where those on this storey stand who have no way out.
    const Outline::Ring& stranded() const { return stranded_; }
    /// Where a corner would go.
    const std::optional<Snapper::Snap>& cursor() const { return cursor_; }
    double height() const { return z_; }
    double gridStep() const { return step_; }

    /// What a click or a drag will do.
    std::string prompt() const;
    /// The size of the preview, or else the cursor's place.
    std::string measure() const;
    std::optional<Complaint> complaint() const;

private:
    /// From the press of the button to its release.
    struct Drag {
        Vec2 from{0};
        Outline::Point start{0};
        bool moved = false;
        bool splits = false;  ///< Without a move, the side gets another corner.
        bool cycles = false;  ///< Without a move, the selection passes to the next item under the pointer.
        Grip grip;
        Outline outline;
    };
    struct Hit {
        const PlanItem* item;
        Grip grip;
    };

    const PlanItem* find(const std::optional<PlanItem>& item) const;
    void showStorey();
    std::vector<Hit> hitsAt(const Pointer& pointer, const Lens& lens) const;
    void select(const Pointer& pointer, const Lens& lens, Document& document, bool pressed);
    void split(const Hit& hit, Outline::Point near, Document& document);
    bool canDeleteCorner() const;
    void pull(const Pointer& pointer, const Lens& lens, Drag& drag, const PlanItem& item);
    void draw(const Pointer& pointer, const Lens& lens, Document& document, bool pressed);
    void aim(const Pointer& pointer, const Lens& lens);
    void addCorner(Outline::Point corner, Document& document);
    NewItems draft(const Outline::Ring& corners) const;
    void add(const Outline::Ring& corners, Document& document);
    bool attempt(Document& document, const PlanItem& subject, const std::function<void()>& edit);

    Tool tool_ = Tool::Select;
    DraftingOptions options_;

    std::uint64_t revision_ = 0;
    std::vector<PlanItem> all_;
    std::optional<DrawingBoard> board_;
    const Triangle* boardOf_ = nullptr;  ///< The stage's, only to tell when it is replaced.
    int storey_ = 0;
    std::vector<PlanItem> shown_;
    Snapper snapper_;

    std::optional<PlanItem> selected_;
    std::optional<PlanItem> hovered_;
    Grip hoveredGrip_;
    bool wasDown_ = false;
    std::optional<Vec2> lastClick_;
    std::optional<Drag> drag_;
    Outline::Ring corners_;
    std::optional<Snapper::Snap> cursor_;
    double z_ = 0;
    double step_ = 0;

    std::optional<PlanItem> lastEdited_;
    std::optional<Complaint> refusal_;  ///< Of an edit that was not made.
    std::optional<std::string> rejection_;
    Outline::Ring stranded_;
    int strandedInAll_ = 0;
    int strandedBefore_ = 0;  ///< The last edit.
};

}  // namespace throng
