#version 330 core
// A rounded, blurred bar of shade on a floor. Lengths are in metres, x along the bar.

layout(location = 0) in vec4 ends;
layout(location = 1) in vec4 measures;  // The floor's height, the radius, half the blurred edge, and the light left.

uniform mat4 worldToClip;
uniform float focalLength;

out vec2 point;
flat out vec4 shape;

const float kLift = 0.022;  // Clear of the floor and of an exit's paint.

void main() {
    vec2 axis = ends.zw - ends.xy + vec2(1e-4, 0.0);
    float run = max(length(axis), 1e-5);
    vec2 along = axis / run;
    float pixel = (worldToClip * vec4(ends.xy, measures.x, 1.0)).w / focalLength;
    float reach = measures.y + max(measures.z, 0.8 * pixel);
    shape = vec4(run, reach, 0.5 / (reach - measures.y), 1.0 - measures.w);

    point = vec2((gl_VertexID & 1) == 0 ? -reach : run + reach, (gl_VertexID & 2) == 0 ? -reach : reach);
    vec2 place = ends.xy + point.x * along + point.y * vec2(-along.y, along.x);
    gl_Position = worldToClip * vec4(place, measures.x + kLift, 1.0);
}
