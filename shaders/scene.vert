#version 330 core
// The building. Its faces are flat, so all lighting but the shadow is worked out here.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 paint;  // Colour, and the strength of the grid.

uniform mat4 worldToClip;
uniform mat4 worldToSun;
uniform vec3 eye;
uniform vec3 toSun;
uniform float shadowTexel;  // m
uniform float skyLight;     // The share of a floor's light that is left in a shadow.
uniform float gridSpacing;  // m

flat out vec4 shaded;
flat out vec3 sunlit;
out vec3 shadowPoint;
out vec2 gridPoint;

void main() {
    // A mesh's triangles may be wound either way.
    vec3 facing = dot(normal, eye - position) < 0.0 ? -normal : normal;
    float sky = skyLight * (0.9 + 0.1 * facing.z - 0.07 * facing.y);
    shaded = vec4(paint.rgb * sky, paint.a);
    sunlit = paint.rgb * (1.0 - skyLight) * max(dot(facing, toSun), 0.0) / toSun.z;
    // Looking the shadow up a little off the surface keeps a face from shading itself.
    shadowPoint = (worldToSun * vec4(position + facing * 1.5 * shadowTexel, 1.0)).xyz * 0.5 + 0.5;
    gridPoint = position.xy / gridSpacing;
    gl_Position = worldToClip * vec4(position, 1.0);
}
