#version 330 core
// The building. Its faces are flat, so all lighting but the shade is worked out here.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 paint;  // Colour, and the strength of the grid.
layout(location = 3) in float floorHeight;
layout(location = 4) in float aside;

uniform mat4 worldToClip;
uniform mat4 worldToSun;
uniform vec3 eye;
uniform vec3 toSun;
uniform float shadowSetback;  // m
uniform float skyLight;       // The share of a floor's light that is left in a shadow.
uniform float gridSpacing;    // m

flat out vec4 lit;
flat out float sunShare;
out vec3 shadowPoint;
out vec2 gridPoint;
out float openness;  // 0 at the foot of a wall, where the floor hides half the sky, and 1 or more well above.

const float kFoot = 0.7;  // m

void main() {
    // A mesh's triangles may be wound either way.
    vec3 facing = dot(normal, eye - position) < 0.0 ? -normal : normal;
    float sky = skyLight * (0.9 + 0.1 * facing.z - 0.07 * facing.y);
    float sun = (1.0 - skyLight) * max(dot(facing, toSun), 0.0) / toSun.z;
    lit = vec4(paint.rgb * (sky + sun), paint.a);
    sunShare = sun / (sky + sun);
    // Looking the shadow up a little off the surface keeps a face from shading itself.
    shadowPoint = (worldToSun * vec4(position + vec3(aside, 0.0, 0.0) + facing * shadowSetback, 1.0)).xyz * 0.5 + 0.5;
    gridPoint = position.xy / gridSpacing;
    openness = abs(normal.z) < 0.3 ? (position.z - floorHeight) / kFoot : 1.0;
    gl_Position = worldToClip * vec4(position, 1.0);
}
