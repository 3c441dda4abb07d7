#include "gl.hpp"

#include <fmt/core.h>

#include <array>
#include <map>
#include <stdexcept>
#include <string>

namespace throng {
namespace {

void attachShader(GLuint program, GLenum kind, const std::string& file) {
    static const std::map<std::string_view, const char*> kSources = {
#include "shader_sources.inc"
    };
    const GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &kSources.at(file), nullptr);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == 0) {
        std::array<char, 1024> log{};
        glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
        throw std::runtime_error(fmt::format("the OpenGL driver cannot compile {}: {}", file, log.data()));
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

void describeAttribute(int location, int count, GLenum type, std::size_t stride, std::size_t offset, int divisor) {
    glEnableVertexAttribArray(location);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer.
    const auto* start = reinterpret_cast<const void*>(offset);
    glVertexAttribPointer(location, count, type, type == GL_FLOAT ? GL_FALSE : GL_TRUE, static_cast<GLsizei>(stride),
                          start);
    glVertexAttribDivisor(location, divisor);
}

}  // namespace

Program::Program(std::string_view name) : name_(glCreateProgram()) {
    attachShader(name_, GL_VERTEX_SHADER, std::string(name) + ".vert");
    attachShader(name_, GL_FRAGMENT_SHADER, std::string(name) + ".frag");
    glLinkProgram(name_);
    GLint linked = 0;
    glGetProgramiv(name_, GL_LINK_STATUS, &linked);
    if (linked == 0) {
        std::array<char, 1024> log{};
        glGetProgramInfoLog(name_, log.size(), nullptr, log.data());
        throw std::runtime_error(fmt::format("the OpenGL driver cannot link the {} shaders: {}", name, log.data()));
    }
}

Program::~Program() {
    glDeleteProgram(name_);
}

void Program::use() const {
    glUseProgram(name_);
}

void Program::set(const char* uniform, int value) const {
    glUniform1i(glGetUniformLocation(name_, uniform), value);
}

void Program::set(const char* uniform, float value) const {
    glUniform1f(glGetUniformLocation(name_, uniform), value);
}

void Program::set(const char* uniform, Vec2 value) const {
    glUniform2f(glGetUniformLocation(name_, uniform), value.x, value.y);
}

void Program::set(const char* uniform, Vec3 value) const {
    glUniform3f(glGetUniformLocation(name_, uniform), value.x, value.y, value.z);
}

void Program::set(const char* uniform, const glm::mat4& value) const {
    glUniformMatrix4fv(glGetUniformLocation(name_, uniform), 1, GL_FALSE, &value[0][0]);
}

void VertexBuffer::bind() const {
    glBindVertexArray(array_.name());
    glBindBuffer(GL_ARRAY_BUFFER, buffer_.name());
}

void VertexBuffer::describe(int location, int floats, std::size_t stride, std::size_t offset, int divisor) {
    describeAttribute(location, floats, GL_FLOAT, stride, offset, divisor);
}

void VertexBuffer::describeColor(int location, std::size_t stride, std::size_t offset, int divisor) {
    describeAttribute(location, 4, GL_UNSIGNED_BYTE, stride, offset, divisor);
}

void drawRectangles(std::size_t count) {
    if (count > 0) glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(count));
}

void enableBlending() {
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
}

void Canvas::resize(Size size, int samples) {
    if (size == size_) return;
    size_ = size;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    const auto attach = [&](const GlObject& storage, GLenum format, GLenum attachment) {
        glBindRenderbuffer(GL_RENDERBUFFER, storage.name());
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size.x, size.y);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, storage.name());
    };
    attach(color_, GL_RGBA8, GL_COLOR_ATTACHMENT0);
    attach(depth_, GL_DEPTH_COMPONENT32F, GL_DEPTH_ATTACHMENT);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw std::runtime_error(
            fmt::format("the OpenGL driver cannot draw {}x{} pixels; ask for a smaller picture", size.x, size.y));
    }
}

void Canvas::bindForDrawing() const {
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_.name());
    glViewport(0, 0, size_.x, size_.y);
}

void Canvas::bindForReading() const {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.name());
}

void Canvas::copyFrom(const Canvas& source) const {
    source.bindForReading();
    bindForDrawing();
    glBlitFramebuffer(0, 0, size_.x, size_.y, 0, 0, size_.x, size_.y, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT,
                      GL_NEAREST);
}

}  // namespace throng
