#version 330 core

in vec4 point;
flat in vec4 shape;
flat in vec4 sweep;
flat in vec3 steps;
flat in vec3 light;
flat in vec3 first;
flat in vec3 second;
flat in vec3 third;

uniform float opacity;
uniform float nearest;  // The depth buffer holds 1 - nearest / distance.

out vec4 color;

void main() {
    float run = shape.x, rise = shape.y, radius = shape.z, growth = shape.w;
    float edge = clamp((point.x + abs(point.y) * sweep.z) * sweep.w, 0.0, 1.0);
    float inside = radius + edge * growth - length(vec2(point.x - edge * run, point.y));
    if (inside < -0.42) discard;

    // Of the swept spheres, find the one that the ray meets first, and then the point on it.
    float linear = radius * growth + point.x * run;
    float widest = max(radius * radius - dot(point.xy, point.xy) + linear * linear * sweep.x, 0.0);
    float share = clamp(linear * sweep.x + sweep.y * sqrt(widest), 0.0, 1.0);
    vec2 aside = vec2(point.x - share * run, point.y) / (radius + share * growth);
    vec3 normal = vec3(aside, sqrt(max(1.0 - dot(aside, aside), 0.0)));
    float z = share * rise + normal.z * (radius + share * growth);
    gl_FragDepth = 1.0 - nearest / (point.z + steps.x * z);

    vec2 past = clamp((point.w + steps.y * z - vec2(0.0, 1.0)) * steps.z + 0.5, 0.0, 1.0);
    vec3 tint = first + past.x * second + past.y * third;
    // Shading is mild, lest it be read as load; a darker rim parts one body from the next.
    float lit = 0.75 + 0.28 * dot(normal, light);
    float rim = min(0.78 + 0.5 * normal.z, 1.0);
    color = vec4(tint * lit * rim, opacity * min(inside + 0.5, 1.0));
}
