#version 330 core
// The building as the sun sees it, for the shadow map.

layout(location = 0) in vec3 position;

uniform mat4 worldToSun;

void main() {
    gl_Position = worldToSun * vec4(position, 1.0);
}
