#include "mouse.hpp"

#include <fmt/core.h>

#include "person_marks.hpp"
#include "widgets.hpp"

namespace throng {
namespace {

/// For a drag over the picture's whole height, N.
constexpr float kShovePerPicture = 5000;
constexpr float kMostShove = 2000;

void dragShove(Showing& showing, Vec2 picture) {
    const Vec2 drag = fromGui(ImGui::GetMouseDragDelta(ImGuiMouseButton_Right));
    if (drag == Vec2(0)) return;
    if (!showing.canShove()) return tooltipHere("Select a ragdoll first, in a live run. A disc feels no shove.");
    const Camera& camera = showing.director().camera();
    const Vec2 onward = directionOf(camera.heading);
    const Vec2 force =
        limitLength((Vec2(camera.right()) * drag.x - onward * drag.y) * kShovePerPicture / picture.y, kMostShove);
    const Vec2 mouse = fromGui(ImGui::GetMousePos());
    drawArrow(mouse - drag, mouse, Vec3(1), fmt::format("{:.0f} N", glm::length(force)));
    if (ImGui::IsMouseReleased(ImGuiMouseButton_Right)) showing.shove(force);
}

/// A click that was no drag selects.
void pick(Showing& showing, Panels& panels, Vec2 picture) {
    const ImGuiIO& io = ImGui::GetIO();
    const bool dragged =
        io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > io.MouseDragThreshold * io.MouseDragThreshold;
    if (dragged || !ImGui::IsMouseReleased(ImGuiMouseButton_Left) || io.MouseDownOwned[ImGuiMouseButton_Left]) return;
    showing.select(fromGui(io.MousePos), picture);
    if (showing.selected()) panels.choose(Tab::Person);
}

}  // namespace

bool obeyMouse(Showing& showing, Panels& panels, Vec2 picture) {
    const ImGuiIO& io = ImGui::GetIO();
    if (io.WantCaptureMouse || !ImGui::IsMousePosValid()) return false;
    if (!panels.isEditing()) {
        pick(showing, panels, picture);
        if (io.KeyCtrl) {
            dragShove(showing, picture);
            return false;
        }
    }
    Director& director = showing.director();
    if (io.MouseWheel != 0) director.zoom(io.MouseWheel, (fromGui(io.MousePos) - picture / 2.0f) / picture.y);
    const bool left = ImGui::IsMouseDragging(ImGuiMouseButton_Left) && !panels.editorHasMouse();
    const bool other =
        ImGui::IsMouseDragging(ImGuiMouseButton_Right) || ImGui::IsMouseDragging(ImGuiMouseButton_Middle);
    const Vec2 drag = fromGui(io.MouseDelta) / picture.y;
    if (drag != Vec2(0)) {
        if (other || (left && (io.KeyShift || panels.isEditing()))) {
            director.pan(drag);
        } else if (left) {
            director.orbit(drag);
        }
    }
    return left || other || io.MouseWheel != 0;
}

}  // namespace throng
