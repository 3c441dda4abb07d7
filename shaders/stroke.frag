#version 330 core

in float aside;
flat in vec2 look;

uniform vec3 tint;

out vec4 color;

void main() {
    color = vec4(tint, look.y * clamp(look.x - abs(aside), 0.0, 1.0));
}
