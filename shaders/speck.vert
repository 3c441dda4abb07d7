#version 330 core
// Someone a few pixels tall, as one point in which speck.frag draws a rounded bar.

layout(location = 0) in vec3 foot;
layout(location = 1) in vec4 headAndRadius;
layout(location = 2) in vec3 paint;

uniform mat4 worldToClip;
uniform vec2 halfPicture;
uniform float focalLength;

flat out vec4 bar;  // Its start and its axis, in pixels.
flat out vec2 measures;
flat out vec3 tint;

void main() {
    vec4 low = worldToClip * vec4(foot, 1.0);
    vec4 high = worldToClip * vec4(headAndRadius.xyz, 1.0);
    vec2 start = (low.xy / low.w + 1.0) * halfPicture;
    vec2 axis = (high.xy / high.w + 1.0) * halfPicture - start;
    float radius = max(headAndRadius.w * focalLength / high.w, 0.7);
    bar = vec4(start, axis);
    measures = vec2(radius, 1.0 / (dot(axis, axis) + 1e-4));
    tint = paint;
    gl_Position = vec4((start + 0.5 * axis) / halfPicture - 1.0, min(high.z / high.w, low.z / low.w), 1.0);
    gl_PointSize = max(abs(axis.x), abs(axis.y)) + 2.0 * radius + 0.6;
}
