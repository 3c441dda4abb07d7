#version 330 core

in vec2 point;
flat in vec4 shape;

out vec4 color;

void main() {
    float inside = shape.y - length(vec2(point.x - clamp(point.x, 0.0, shape.x), point.y));
    color = vec4(1.0, 1.0, 1.0, 1.0 - shape.w * smoothstep(0.0, 1.0, inside * shape.z));
}
