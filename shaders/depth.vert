#version 330 core
// Depth alone: the building as the sun sees it, for the shadow map, and the water's nearest layer.

layout(location = 0) in vec3 position;

uniform mat4 worldToClip;

void main() {
    gl_Position = worldToClip * vec4(position, 1.0);
}
