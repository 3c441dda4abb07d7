#version 330 core
// The water's skin. Its triangles are small, so all but the thickness and the foam's edge is worked out here.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 speedAndFleck;

uniform mat4 worldToClip;
uniform vec3 eye;
uniform vec3 toSun;
uniform float clarity;  // m

out vec3 shine;  // Light on the water, the share of sky mirrored in it, and foam.
out vec2 lace;   // The water's noise, and how strongly its contours show.
out float range;

void main() {
    vec3 toEye = normalize(eye - position);
    float froude = speedAndFleck.x / sqrt(9.81 * clarity);
    float fleck = speedAndFleck.y;
    float light = 0.62 + 0.42 * dot(normal, toSun) + 0.05 * min(2.0 * froude, 1.0) * fleck;

    // Schlick's law, overdone so that ripples show from above, and a glint on slopes that face the sun.
    float mirrored = 0.03 + 0.8 * pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 3.0);
    vec3 glinting = normalize(vec3(0.0, 0.0, 1.0) + 0.7 * toSun + 0.2 * toEye * vec3(1.0, -1.0, 0.0));
    mirrored += 0.4 * pow(max(dot(normal, glinting), 0.0), 90.0);

    // Fast water whitens, and sooner where its surface is broken.
    float tilt = min(length(normal.xy), 0.6);
    shine = vec3(light, mirrored, min(froude, 1.3) * (0.42 + 0.7 * tilt + 0.12 * fleck));
    lace = vec2(fleck, min(0.04 + 0.4 * froude, 0.32));
    range = distance(eye, position);
    gl_Position = worldToClip * vec4(position, 1.0);
}
