#version 330 core
// The top of the water on lower storeys, as a faint stain on whatever hides it.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

uniform mat4 worldToClip;
uniform float highest;  // Water above this is on the storey that is cut open.

out float opacity;

void main() {
    opacity = position.z < highest ? 0.28 * smoothstep(0.3, 0.9, normal.z) : 0.0;
    gl_Position = worldToClip * vec4(position, 1.0);
}
