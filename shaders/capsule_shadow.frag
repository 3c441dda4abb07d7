#version 330 core
// Blended by taking the darker colour, so shadows that overlap, the building's among them, do not add up.

in vec2 point;
flat in vec3 shape;

uniform vec3 floorColor;
uniform float skyLight;

out vec4 color;

void main() {
    float inside = shape.y - length(vec2(point.x - clamp(point.x, 0.0, shape.x), point.y));
    float cover = 0.5 + 0.5 * inside / shape.z;
    color = cover > 0.0 ? vec4(floorColor * mix(1.0, skyLight, min(cover, 1.0)), 1.0) : vec4(1.0);
}
