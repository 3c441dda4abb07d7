#version 330 core
// One rectangle round each solid, in which solid.frag finds the surface. With its stretch undone, a solid is a sphere
// swept along an axis. Lengths are then in pixels: x along the axis as seen, and z to the eye.

layout(location = 0) in vec4 fromAndRadius;
layout(location = 1) in vec4 toAndRadius;
layout(location = 2) in vec4 stretchAndBlend;
layout(location = 3) in vec4 grain;
layout(location = 4) in vec3 firstPaint;
layout(location = 5) in vec3 secondPaint;
layout(location = 6) in vec3 thirdPaint;

uniform mat4 worldToEye;
uniform vec2 halfPicture;
uniform float focalLength;

out vec4 point;       // x, y, and at z = 0 the distance from the eye and the place among the bands.
flat out vec4 shape;  // The axis's x and z, the first radius, and how much the last is larger.
flat out vec4 sweep;  // Terms of the ray's equation that are the same for every ray.
flat out vec3 steps;  // The change with z of the distance and of the place among the bands, and the bands' sharpness.
flat out vec3 light;
flat out vec3 first;
flat out vec3 second;
flat out vec3 third;

const vec3 kToLamp = vec3(-0.36, 0.56, 0.75);  // Over the viewer's left shoulder, so that no side seen is dark.
const float kThinnest = 0.55;

void main() {
    vec3 from = (worldToEye * vec4(fromAndRadius.xyz, 1.0)).xyz;
    vec3 to = (worldToEye * vec4(toAndRadius.xyz, 1.0)).xyz;
    vec3 wide = mat3(worldToEye) * stretchAndBlend.xyz;
    vec3 narrow = wide / (1.0 + dot(wide, wide));
    float pixel = -0.5 * (from.z + to.z) / focalLength;

    vec3 toEye = normalize(narrow * dot(wide, from + to) - from - to);
    vec3 axis = (to - from - narrow * dot(wide, to - from)) / pixel + vec3(0.013, 0.007, 0.0);
    float rise = dot(axis, toEye);
    vec3 along = axis - rise * toEye;
    float run = max(length(along), 1e-4);
    along /= run;
    vec3 across = cross(toEye, along);

    // Seen end on, the larger sphere hides the smaller, which may as well be nearly as large.
    vec2 radii = max(vec2(fromAndRadius.w, toAndRadius.w) / pixel, kThinnest);
    radii = max(radii, max(radii.x, radii.y) - 0.9 * run);
    float growth = radii.y - radii.x;
    float square = run * run - growth * growth;
    shape = vec4(run, rise, radii.x, growth);
    sweep = vec4(1.0 / square, rise * inversesqrt(square * (square + rise * rise)), growth * inversesqrt(square), 1.0 / run);

    bool far = (gl_VertexID & 1) != 0;
    float reach = max(radii.x, radii.y) + 0.5;
    vec2 corner = vec2(far ? radii.y + 0.5 : -radii.x - 0.5, (gl_VertexID & 2) == 0 ? -reach : reach);
    vec3 x = (along + wide * dot(wide, along)) * pixel;
    vec3 y = (across + wide * dot(wide, across)) * pixel;
    vec3 z = (toEye + wide * dot(wide, toEye)) * pixel;
    vec3 place = (far ? to : from) + corner.x * x + corner.y * y;
    corner.x += far ? run : 0.0;

    vec3 offset = corner.x * x + corner.y * y;
    vec3 gradient = mat3(worldToEye) * grain.xyz;
    point = vec4(corner, -from.z - offset.z, dot(gradient, offset) + grain.w);
    steps = vec3(-z.z, dot(gradient, z), 1.0 / (length(gradient) * pixel + stretchAndBlend.w + 1e-5));
    vec3 lamp = normalize(kToLamp - narrow * dot(wide, kToLamp));
    light = vec3(dot(lamp, along), dot(lamp, across), dot(lamp, toEye));
    first = firstPaint;
    second = secondPaint - firstPaint;
    third = thirdPaint - secondPaint;
    gl_Position = vec4(place.xy * focalLength / halfPicture, 0.0, -place.z);
}
