#version 330 core

in vec3 shine;
in vec2 lace;
in float range;

uniform sampler2D behind;  // The depth buffer without the water, which holds 1 - nearest / distance.
uniform float nearest;
uniform float clarity;
uniform vec3 shallowColor;
uniform vec3 deepColor;
uniform vec3 foamColor;

out vec4 color;

void main() {
    float nearness = max(1.0 - texelFetch(behind, ivec2(gl_FragCoord.xy), 0).r, 1e-6);
    float thickness = max(range * (nearest * gl_FragCoord.w / nearness - 1.0), 0.0) / clarity;
    float murk = 1.0 - exp(-thickness);
    vec3 body = mix(shallowColor, deepColor, murk) * shine.x;
    float opacity = 0.34 + 0.54 * murk;

    // A pale line marks where legs and walls break the surface.
    float white = max(0.75 * smoothstep(0.45, 1.2, shine.z), 0.3 * max(1.0 - thickness / 0.04, 0.0));
    // Lines of foam, which fade where they are too fine for the pixels.
    float line = max(1.0 - abs(lace.x - 0.3) / 0.4, 0.0);
    white = min(white + shine.y + lace.y * line * line / (1.0 + 2.0 * fwidth(lace.x)), 0.85);
    float total = opacity + white * (1.0 - opacity);
    color = vec4(mix(body * opacity, foamColor, white) / total, total);
}
