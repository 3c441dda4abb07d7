#version 330 core

flat in vec3 tint;

uniform float opacity;

out vec4 color;

void main() {
    vec2 point = 2.0 * gl_PointCoord - 1.0;
    float inside = 1.0 - dot(point, point);
    if (inside < 0.0) discard;
    // Shading is mild, lest it be read as a value.
    color = vec4(tint * (0.72 + 0.28 * sqrt(inside)), opacity);
}
