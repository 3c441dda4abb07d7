#version 330 core
// The colour is that in full sun, and alpha is the share of it that shade leaves: see FloorShade.

flat in vec4 lit;
flat in float sunShare;
in vec3 shadowPoint;
in vec2 gridPoint;
in float openness;

uniform sampler2DShadow shadowMap;
uniform int taps;
uniform vec2 tapOffset;
uniform vec2 shadowScale;  // Of a texel.

out vec4 color;

void main() {
    float sun = 0.0;
    vec2 offset = tapOffset;
    for (int tap = 0; tap < taps; ++tap) {
        sun += textureLod(shadowMap, shadowPoint + vec3(offset * shadowScale, 0.0), 0.0);
        offset = vec2(-offset.y, offset.x);
    }
    vec2 pixelsToLine = abs(fract(gridPoint + 0.5) - 0.5) / max(fwidth(gridPoint), 1e-6);
    float line = max(1.0 - min(pixelsToLine.x, pixelsToLine.y), 0.0);
    float enclosed = openness < -0.02 ? 0.0 : max(1.0 - openness, 0.0);
    float light = (1.0 - sunShare * (1.0 - sun / float(taps))) * (1.0 - 0.2 * enclosed * enclosed);
    color = vec4(lit.rgb * (1.0 - lit.a * line), light);
}
