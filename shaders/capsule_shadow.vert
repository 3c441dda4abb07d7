#version 330 core
// A capsule's shadow, cast on the level of its owner's floor. Lengths are in metres, x along the shadow.

layout(location = 0) in vec4 fromAndRadius;
layout(location = 1) in vec4 toAndFloor;

uniform mat4 worldToClip;
uniform vec3 toSun;
uniform float focalLength;

out vec2 point;
flat out vec3 shape;  // Length, radius, and half the width of the blurred edge.

const float kLift = 0.03;  // Clear of the floor and of an exit's paint.
const float kBlur = 0.025;

vec2 onFloor(vec3 place) {
    return place.xy - toSun.xy * (place.z - toAndFloor.w) / toSun.z;
}

void main() {
    vec2 start = onFloor(fromAndRadius.xyz);
    vec2 axis = onFloor(toAndFloor.xyz) - start + vec2(1e-4, 0.0);
    float run = max(length(axis), 1e-5);
    vec2 along = axis / run;
    float pixel = (worldToClip * vec4(start, toAndFloor.w, 1.0)).w / focalLength;
    shape = vec3(run, fromAndRadius.w * 1.15, max(kBlur, 0.8 * pixel));

    float reach = shape.y + shape.z;
    point = vec2((gl_VertexID & 1) == 0 ? -reach : run + reach, (gl_VertexID & 2) == 0 ? -reach : reach);
    vec2 place = start + point.x * along + point.y * vec2(-along.y, along.x);
    gl_Position = worldToClip * vec4(place, toAndFloor.w + kLift, 1.0);
}
