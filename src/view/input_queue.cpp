#include "input_queue.hpp"

#include <GLFW/glfw3.h>

#include <utility>

#include "gui_context.hpp"

namespace throng {
namespace {

/// A box for typing takes so many frames to gain or lose the keys, and a dialog to open and give them to its box.
constexpr int kFramesToFocus = 2;
constexpr int kFramesToOpen = 4;

/// Its letter comes by itself.
bool isLetter(const KeyPress& press) {
    return press.key < GLFW_KEY_ESCAPE && !press.control;
}

}  // namespace

void InputQueue::click(int button, bool down, bool control, bool shift) {
    if (mouse_ && button < std::ssize(buttons_)) entries_.emplace_back(Click{button, down, control, shift, *mouse_});
}

void InputQueue::press(const KeyPress& press, int place) {
    if (place < 0 || place >= GLFW_KEY_LEFT_SHIFT) return;  // Unknown, or a modifier.
    // Or a key that is held down would go on acting long after it was let go.
    if (!press.repeat || entries_.empty()) entries_.emplace_back(Key{press, place});
}

std::vector<KeyPress> InputQueue::takeKeys(bool typing) {
    std::vector<KeyPress> keys;
    for (; keysWait_ == 0 && !entries_.empty() && !std::holds_alternative<Click>(entries_.front());
         entries_.pop_front()) {
        const Key* key = std::get_if<Key>(&entries_.front());
        if (key == nullptr) {
            if (typing) letters_.push_back(std::get<char32_t>(entries_.front()));
        } else if (!typing) {
            keys.push_back(key->press);
            if (key->press.control || key->press.key == GLFW_KEY_ENTER) keysWait_ = kFramesToOpen;
        } else if (!isLetter(key->press)) {
            if (!letters_.empty()) break;
            typed_ = *key;
            keysWait_ = kFramesToFocus;
        }
    }
    return keys;
}

void InputQueue::feed(ImGuiIO& io) {
    keysWait_ = std::max(keysWait_ - 1, 0);
    if (held_) io.KeysDown[*held_] = false;
    held_.reset();
    if (!letters_.empty()) io.KeyCtrl = false;  // It may be down by now, and ImGui would then drop them.
    for (const char32_t letter : std::exchange(letters_, {})) io.AddInputCharacter(letter);
    if (const std::optional<Key> key = std::exchange(typed_, {})) {
        io.KeysDown[held_.emplace(key->place)] = true;
        io.KeyCtrl = key->press.control;
        io.KeyShift = key->press.shift;
    }
    feedMouse(io);
}

void InputQueue::feedMouse(ImGuiIO& io) {
    const bool hasLeft = !ImGui::IsMousePosValid(&io.MousePos) && entries_.empty();
    const Click* click = entries_.empty() ? nullptr : std::get_if<Click>(&entries_.front());
    if (click == nullptr) {
        // A key that waits was pressed before the mouse went on.
        if (entries_.empty()) fed_ = mouse_;
    } else {
        io.KeyCtrl = click->control;
        io.KeyShift = click->shift;
        if (std::exchange(fed_, click->point) == click->point) {
            buttons_.at(click->button) = click->down;
            keysWait_ = click->down ? 0 : kFramesToOpen;
            entries_.pop_front();
        }
    }
    if (fed_ && !hasLeft) io.MousePos = toGui(*fed_);
    std::ranges::copy(buttons_, io.MouseDown);
}

}  // namespace throng
