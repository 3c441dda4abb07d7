#version 330 core

flat in vec4 bar;
flat in vec2 measures;
flat in vec3 tint;

uniform float opacity;

out vec4 color;

void main() {
    vec2 point = gl_FragCoord.xy - bar.xy;
    float share = clamp(dot(point, bar.zw) * measures.y, 0.0, 1.0);
    float inside = measures.x - length(point - share * bar.zw);
    color = vec4(tint * min(0.8 + 0.1 * share + 0.08 * inside, 1.0), opacity * clamp(inside + 0.5, 0.0, 1.0));
}
