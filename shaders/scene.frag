#version 330 core

flat in vec4 shaded;
flat in vec3 sunlit;
in vec3 shadowPoint;
in vec2 gridPoint;

uniform sampler2DShadow shadowMap;

out vec4 color;

void main() {
    vec2 pixelsToLine = abs(fract(gridPoint + 0.5) - 0.5) / max(fwidth(gridPoint), 1e-6);
    float line = max(1.0 - min(pixelsToLine.x, pixelsToLine.y), 0.0);
    color = vec4((shaded.rgb + sunlit * texture(shadowMap, shadowPoint)) * (1.0 - shaded.a * line), 1.0);
}
