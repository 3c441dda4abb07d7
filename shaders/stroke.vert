#version 330 core
// A line on a floor, of a width in pixels.

layout(location = 0) in vec4 fromAndWidth;
layout(location = 1) in vec4 toAndOpacity;

uniform mat4 worldToClip;
uniform vec3 eye;
uniform vec2 halfPicture;
uniform float nearest;
uniform float scale;

out float aside;
flat out vec2 look;

// Drawn nearer than it lies, m, so that neither paint nor the nose of a step hides it.
const float kForward = 0.16;

vec4 seen(vec3 place) {
    return worldToClip * vec4(place + normalize(eye - place) * (kForward + 0.001 * distance(eye, place)), 1.0);
}

void main() {
    vec4 from = seen(fromAndWidth.xyz);
    vec4 to = seen(toAndOpacity.xyz);
    if (from.w < nearest && to.w > nearest) from = mix(from, to, (nearest - from.w) / (to.w - from.w));
    if (to.w < nearest && from.w > nearest) to = mix(to, from, (nearest - to.w) / (from.w - to.w));
    vec2 along = normalize((to.xy / to.w - from.xy / from.w) * halfPicture + 1e-5);
    float reach = 0.5 * scale * fromAndWidth.w + 0.5;
    aside = (gl_VertexID & 2) == 0 ? -reach : reach;
    look = vec2(reach, toAndOpacity.w);
    vec4 end = (gl_VertexID & 1) == 0 ? from : to;
    gl_Position = vec4(end.xy / end.w + aside * vec2(-along.y, along.x) / halfPicture, end.w > 0.0 ? end.z / end.w : 2.0, 1.0);
}
