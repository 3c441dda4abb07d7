#version 330 core

in vec2 point;
flat in vec4 shape;
flat in vec2 depth;
flat in vec3 light;
flat in vec3 tint;

uniform float opacity;

out vec4 color;

void main() {
    float run = shape.x, rise = shape.y, radius = shape.z, tilt = shape.w;
    float inside = radius - length(vec2(point.x - clamp(point.x, 0.0, run), point.y));
    if (inside < -0.45) discard;

    // A capsule is a sphere swept along the axis: find the sphere that the ray meets first, then the point on it.
    float slice = max(radius * radius - point.y * point.y, 0.0);
    float share = clamp((point.x + sqrt(slice) * tilt) / run, 0.0, 1.0);
    float aside = point.x - share * run;
    vec3 normal = vec3(aside, point.y, sqrt(max(slice - aside * aside, 0.0)));
    gl_FragDepth = depth.x + depth.y * (share * rise + normal.z);

    // Shading is mild, lest it be read as load; a darker rim parts one body from the next.
    float lit = 0.74 + 0.28 * dot(normal, light);
    float rim = min(0.8 + 0.5 * normal.z / radius, 1.0);
    color = vec4(tint * lit * rim, opacity * min(inside + 0.5, 1.0));
}
