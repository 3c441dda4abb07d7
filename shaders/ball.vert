#version 330 core
// A particle, as a point that ball.frag shades like a sphere.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 paint;

uniform mat4 worldToClip;
uniform float pixelsAtOneMetre;

flat out vec3 tint;

void main() {
    tint = paint;
    gl_Position = worldToClip * vec4(position, 1.0);
    gl_PointSize = max(pixelsAtOneMetre / gl_Position.w, 1.5);
}
