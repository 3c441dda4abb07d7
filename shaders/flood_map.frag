#version 330 core
// A cell is painted where the scene behind it is near its own height, so it follows a stair and stops at a wall.

flat in vec3 tint;
in vec3 point;

uniform sampler2D behind;  // The scene's depth buffer, which holds 1 - nearest / distance.
uniform float nearest;
uniform vec3 eye;
uniform float cellSize;

out vec4 color;

void main() {
    float nearness = max(1.0 - texelFetch(behind, ivec2(gl_FragCoord.xy), 0).r, 1e-6);
    vec3 scene = mix(eye, point, nearest * gl_FragCoord.w / nearness);
    vec3 normal = normalize(cross(dFdx(scene), dFdy(scene)));
    if (abs(scene.z - point.z) > 0.7 * cellSize + 0.02 || abs(normal.z) < 0.3) discard;
    color = vec4(tint, 1.0);
}
