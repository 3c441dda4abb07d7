#version 330 core
// One rectangle round each capsule, in which capsule.frag finds the surface. A capsule is small beside its distance
// from the eye, so there is no perspective within it. Lengths are in pixels: x along the axis as seen, z to the eye.

layout(location = 0) in vec4 fromAndRadius;
layout(location = 1) in vec4 toAndFloor;
layout(location = 2) in vec4 paint;

uniform mat4 worldToEye;
uniform vec2 halfPicture;
uniform float focalLength;
uniform vec2 depthOfDistance;  // The depth buffer holds x + y / distance.

out vec2 point;
flat out vec4 shape;  // The axis's x and z, the radius, and the sine of the axis's tilt to the eye.
flat out vec2 depth;  // At z = 0, and its change with z.
flat out vec3 light;
flat out vec3 tint;

const vec3 kToLamp = vec3(-0.36, 0.56, 0.75);  // Over the viewer's left shoulder, so that no side seen is dark.
const float kThinnest = 0.6;

void main() {
    vec3 from = (worldToEye * vec4(fromAndRadius.xyz, 1.0)).xyz;
    vec3 to = (worldToEye * vec4(toAndFloor.xyz, 1.0)).xyz;
    float pixelsPerMetre = -2.0 * focalLength / (from.z + to.z);
    vec2 start = from.xy * focalLength / -from.z;
    vec2 axis = to.xy * focalLength / -to.z - start + vec2(1e-3, 0.0);
    float run = max(length(axis), 1e-4);
    float rise = (to.z - from.z) * pixelsPerMetre;
    float radius = max(fromAndRadius.w * pixelsPerMetre, kThinnest);
    vec2 along = axis / run;
    vec2 across = vec2(-along.y, along.x);

    float reach = radius + 0.5;
    point = vec2((gl_VertexID & 1) == 0 ? -reach : run + reach, (gl_VertexID & 2) == 0 ? -reach : reach);
    shape = vec4(run, rise, radius, rise / length(vec2(run, rise)));
    depth = vec2(depthOfDistance.x - depthOfDistance.y / from.z, depthOfDistance.y / (from.z * to.z * pixelsPerMetre));
    light = vec3(dot(kToLamp.xy, along), dot(kToLamp.xy, across), kToLamp.z) / radius;
    tint = paint.rgb;
    gl_Position = vec4((start + point.x * along + point.y * across) / halfPicture, 0.0, 1.0);
}
