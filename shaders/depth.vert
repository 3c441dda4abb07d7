#version 330 core
// Depth alone: the building as the sun sees it, for the shadow map, and the water's nearest layer.

layout(location = 0) in vec3 position;
layout(location = 4) in float aside;  // 0 unless it is given.

uniform mat4 worldToClip;

void main() {
    gl_Position = worldToClip * vec4(position.x + aside, position.yz, 1.0);
}
