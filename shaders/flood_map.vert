#version 330 core
// One level square for each cell of a map.

layout(location = 0) in vec3 centre;
layout(location = 1) in vec3 paint;

uniform mat4 worldToClip;
uniform float cellSize;

flat out vec3 tint;
flat out float bed;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) - 0.5;
    tint = paint;
    bed = centre.z;
    gl_Position = worldToClip * vec4(centre + vec3(1.01 * cellSize * corner, 0.0), 1.0);
}
