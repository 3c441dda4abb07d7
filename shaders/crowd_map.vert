#version 330 core
// The floors once more, to paint a map on them.

layout(location = 0) in vec3 position;

uniform mat4 worldToClip;
uniform vec2 origin;
uniform vec2 extent;

out vec2 point;

void main() {
    point = (position.xy - origin) / extent;
    gl_Position = worldToClip * vec4(position, 1.0);
    gl_ClipDistance[0] = point.x;
    gl_ClipDistance[1] = point.y;
    gl_ClipDistance[2] = 1.0 - point.x;
    gl_ClipDistance[3] = 1.0 - point.y;
}
