#version 330 core

in float opacity;

uniform vec3 tint;

out vec4 color;

void main() {
    color = vec4(tint, opacity);
}
