#version 330 core
// One level square for each cell of a map.

layout(location = 0) in vec3 centre;
layout(location = 1) in vec3 paint;

uniform mat4 worldToClip;
uniform float cellSize;

flat out vec3 tint;
out vec3 point;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) - 0.5;
    tint = paint;
    point = centre + vec3(1.01 * cellSize * corner, 0.0);
    gl_Position = worldToClip * vec4(point, 1.0);
}
