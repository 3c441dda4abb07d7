#version 330 core

in vec2 point;

uniform sampler2D densities;
uniform vec3 colors[6];
uniform vec2 ramps[6];  // The densities between which each colour takes over from the one before, or from the floor.
uniform float stripe;   // Pixels; 0 for none.

out vec4 color;

float past(float density, vec2 ramp, float pixel) {
    return clamp(0.5 + (density - 0.5 * (ramp.x + ramp.y)) / max(ramp.y - ramp.x, pixel), 0.0, 1.0);
}

void main() {
    float density = texture(densities, point).r;
    float pixel = clamp(fwidth(density), 1e-5, 0.1);
    vec3 tint = colors[0];
    for (int index = 1; index < 6; ++index) tint = mix(tint, colors[index], past(density, ramps[index], pixel));
    bool gap = stripe > 0.0 && mod(gl_FragCoord.x + gl_FragCoord.y, 2.0 * stripe) < stripe - 0.5;
    color = vec4(tint, gap ? 0.0 : past(density, ramps[0], pixel));
}
