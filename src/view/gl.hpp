#pragma once

#include <glad/gl.h>

#include <glm/mat4x4.hpp>
#include <string_view>
#include <vector>

#include "throng/core/geometry.hpp"

/// Owners of OpenGL objects. They need a current context for as long as they live.
namespace throng {

using Size = glm::ivec2;

/// The end of every message about OpenGL being absent.
constexpr std::string_view kOpenGlAdvice =
    "throng needs OpenGL 3.3. Install a graphics driver, or Mesa's software one: "
    "sudo apt install libgl1-mesa-dri libegl-mesa0 libglx-mesa0";

/// A buffer, texture, vertex array, renderbuffer or framebuffer.
class GlObject {
public:
    GlObject(PFNGLGENBUFFERSPROC create, PFNGLDELETEBUFFERSPROC destroy) : destroy_(destroy) { create(1, &name_); }
    ~GlObject() { destroy_(1, &name_); }
    GlObject(const GlObject&) = delete;
    GlObject& operator=(const GlObject&) = delete;

    GLuint name() const { return name_; }

private:
    GLuint name_ = 0;
    PFNGLDELETEBUFFERSPROC destroy_;
};

class Program {
public:
    /// From shaders/NAME.vert and shaders/NAME.frag, which the build embeds.
    explicit Program(std::string_view name);
    ~Program();
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    void use() const;
    /// These act on the program in use.
    void set(const char* uniform, int value) const;
    void set(const char* uniform, float value) const;
    void set(const char* uniform, Vec2 value) const;
    void set(const char* uniform, Vec3 value) const;
    void set(const char* uniform, const glm::mat4& value) const;

private:
    GLuint name_;
};

/// Interleaved vertices or instances.
class VertexBuffer {
public:
    void bind() const;
    /// The buffer must be bound. A `divisor` of 1 advances the attribute by instance.
    static void describe(int location, int floats, std::size_t stride, std::size_t offset, int divisor = 0);
    /// Of four bytes.
    static void describeColor(int location, std::size_t stride, std::size_t offset, int divisor = 0);

    /// Leaves it bound.
    template <class Item>
    void fill(const std::vector<Item>& items) const {
        bind();
        glBufferData(GL_ARRAY_BUFFER, std::ssize(items) * GLsizeiptr{sizeof(Item)}, items.data(), GL_STREAM_DRAW);
    }

private:
    GlObject array_{glGenVertexArrays, glDeleteVertexArrays};
    GlObject buffer_{glGenBuffers, glDeleteBuffers};
};

/// One for each instance in the buffer that is bound. Bits 0 and 1 of gl_VertexID tell the corners apart.
void drawRectangles(std::size_t count);
/// Of what is drawn over what is there, which stays opaque.
void enableBlending();

/// Colour and depth to draw into, off screen.
class Canvas {
public:
    /// Loses the contents, unless nothing changes.
    void resize(Size size, int samples = 0);
    Size size() const { return size_; }
    void bindForDrawing() const;
    void bindForReading() const;
    /// Colour and depth, from a canvas of the same size.
    void copyFrom(const Canvas& source) const;

private:
    GlObject framebuffer_{glGenFramebuffers, glDeleteFramebuffers};
    GlObject color_{glGenRenderbuffers, glDeleteRenderbuffers};
    GlObject depth_{glGenRenderbuffers, glDeleteRenderbuffers};
    Size size_{0};
};

}  // namespace throng
