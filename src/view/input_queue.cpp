#include "input_queue.hpp"

#include <utility>

#include "gui_context.hpp"

namespace throng {

void InputQueue::click(int button, bool down, bool control, bool shift) {
    if (!mouse_ || button >= std::ssize(buttons_)) return;
    entries_.push_back({{0, control, false, shift}, 0, button, down, *mouse_});
}

void InputQueue::press(const KeyPress& press, int place) {
    // Or a key that is held down would go on acting long after it was let go.
    if (!press.repeat || entries_.empty()) entries_.push_back({press, place});
}

std::vector<KeyPress> InputQueue::takeKeys(bool typing) {
    std::vector<KeyPress> keys;
    // What a click did, such as opening a box for typing, shows a frame later.
    while (!entries_.empty() && !entries_.front().button && !clicked_ && !typed_ && !held_) {
        if (typing) {
            typed_ = entries_.front();
        } else {
            keys.push_back(entries_.front().press);
        }
        entries_.pop_front();
    }
    return keys;
}

void InputQueue::feed(ImGuiIO& io) {
    if (held_) io.KeysDown[*std::exchange(held_, {})] = false;
    if (const std::optional<Entry> key = std::exchange(typed_, {}); key && key->place >= 0) {
        io.KeysDown[held_.emplace(key->place)] = true;
        io.KeyCtrl = key->press.control;
        io.KeyShift = key->press.shift;
    }

    clicked_ = false;
    if (entries_.empty() || !entries_.front().button) {
        // A key that waits was pressed before the mouse went on.
        if (entries_.empty()) fed_ = mouse_;
    } else if (const Entry entry = entries_.front(); fed_ != entry.point) {
        fed_ = entry.point;
    } else {
        buttons_.at(*entry.button) = entry.down;
        io.KeyCtrl = entry.press.control;
        io.KeyShift = entry.press.shift;
        entries_.pop_front();
        clicked_ = true;
    }
    const bool left = !ImGui::IsMousePosValid(&io.MousePos) && entries_.empty() && !clicked_;
    if (fed_ && !left) io.MousePos = toGui(*fed_);
    std::ranges::copy(buttons_, io.MouseDown);
}

}  // namespace throng
