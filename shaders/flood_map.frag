#version 330 core
// A cell is painted where the scene behind it is near its own height, so it follows a stair and stops at a wall.

flat in vec3 tint;
flat in float bed;

uniform sampler2D behind;  // The scene's depth buffer, which holds 1 - nearest / distance.
uniform float nearest;
uniform float eyeHeight;
uniform float cellSize;

out vec4 color;

void main() {
    float nearness = max(1.0 - texelFetch(behind, ivec2(gl_FragCoord.xy), 0).r, 1e-6);
    float height = mix(eyeHeight, bed, nearest * gl_FragCoord.w / nearness);
    if (abs(height - bed) > 0.7 * cellSize + 0.02) discard;
    color = vec4(tint, 1.0);
}
