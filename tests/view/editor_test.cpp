#include "editor.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <gtest/gtest.h>
#include <imgui.h>

#include "document.hpp"
#include "drawing_board.hpp"
#include "throng/scene/scene.hpp"
#include "window.hpp"

namespace throng {
namespace {

/// The editor in an ImGui that draws nowhere, with the panel to the right of the picture.
class EditorTest : public testing::Test {
protected:
    static constexpr Vec2 kArea{900, 720};

    EditorTest() {
        ImGui::SetCurrentContext(context_);
        ImGuiIO& io = ImGui::GetIO();
        io.IniFilename = nullptr;
        io.DisplaySize = {1280, 720};
        io.Fonts->Build();
        io.KeyMap[ImGuiKey_Enter] = GLFW_KEY_ENTER;
        io.KeyMap[ImGuiKey_Tab] = GLFW_KEY_TAB;
        stage_.triangles = loadScene(document_.scenario()).triangles;
        frame();
    }
    ~EditorTest() override { ImGui::DestroyContext(context_); }

    void frame() {
        ImGui::NewFrame();
        ImGui::SetNextWindowPos({kArea.x, 0});
        ImGui::SetNextWindowSize({380, 720});
        ImGui::Begin("panel", nullptr, ImGuiWindowFlags_NoDecoration);
        editor_.showPanel(document_);
        ImGui::End();
        editor_.interact(document_, stage_, camera_, {}, kArea);
        ImGui::Render();
    }

    void mouse(Vec2 pixel, bool down) {
        ImGui::GetIO().MousePos = {pixel.x, pixel.y};
        ImGui::GetIO().MouseDown[0] = down;
        frame();
        frame();
    }

    void drag(Vec2 from, Vec2 to) {
        mouse(from, false);
        mouse(from, true);
        mouse(to, true);
        mouse(to, false);
    }

    Vec2 at(Outline::Point point) const { return Lens(camera_, kArea, {0, 0}).pixelOf(point, 0).value_or(Vec2(0)); }
    bool press(int key) { return editor_.obey({.key = key}, document_); }

    /// Clicks down the panel until the first box takes the keyboard.
    void focusFirstBox() {
        for (float y = 60; y < 300 && !ImGui::GetIO().WantTextInput; y += 8) drag({1150, y}, {1150, y});
    }

    void type(const char* words, int key = 0, int times = 1) {
        ImGui::GetIO().AddInputCharactersUTF8(words);
        frame();
        for (int half = 0; key != 0 && half < 2 * times; ++half) {
            ImGui::GetIO().KeysDown[key] = half % 2 == 0;
            frame();
            frame();
        }
    }

    ImGuiContext* context_ = ImGui::CreateContext();
    Document document_ = Document::blank();
    Stage stage_;
    Camera camera_{.target = {10, 6, 0}, .pitch = 1.5f, .distance = 40};
    Editor editor_;
};

TEST_F(EditorTest, KeysChooseToolsAndLeaveTheRestToTheWindow) {
    EXPECT_FALSE(press(GLFW_KEY_ESCAPE));
    EXPECT_FALSE(press(GLFW_KEY_9));
    EXPECT_TRUE(press(GLFW_KEY_3));
    drag(at({10, 2}), at({12, 3}));
    EXPECT_EQ(document_.source().get("obstacle.0.area"), "[10, 2, 12, 3]");
    drag({1000, 600}, at({14, 8}));
    EXPECT_EQ(document_.scenario().obstacles.size(), 1U) << "a drag from the panel draws nothing";
    EXPECT_TRUE(press(GLFW_KEY_DELETE));
    EXPECT_FALSE(document_.dirty());
}

TEST_F(EditorTest, TypingIsKeptWhenAClickSelectsAnotherShape) {
    drag(at({4, 6}), at({4, 6}));
    focusFirstBox();
    type("35");
    drag(at({19.75, 6}), at({19.75, 6}));
    EXPECT_EQ(countPeople(document_.scenario()), 35);
}

TEST_F(EditorTest, SettingsThatNeedEachOtherAreTakenTogether) {
    drag(at({19.75, 6}), at({19.75, 6}));
    focusFirstBox();
    constexpr int kFromNameToPeriod = 6;
    type("12", GLFW_KEY_TAB, kFromNameToPeriod);
    type("60", GLFW_KEY_TAB);
    EXPECT_FALSE(document_.scenario().exits[0].period);
    type("8", GLFW_KEY_ENTER);
    EXPECT_EQ(document_.source().get("exit.0"), "{ area = [19.5, 5, 20, 7], name = \"12\", period = 60, batch = 8 }");
}

}  // namespace
}  // namespace throng
