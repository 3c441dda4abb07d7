#include "physics/skeleton.hpp"

namespace throng::physics {
namespace {

Bone mirrored(const Bone& left) {
    Bone right = left;
    right.lowest = {-left.highest.x, left.lowest.y, -left.highest.z};
    right.highest = {-left.lowest.x, left.highest.y, -left.lowest.z};
    return right;
}

/// 70 kg. The smallest inertias, the feet's above all, are raised: the solver converges slowly when a heavy body stands
/// on a very light one.
Skeleton buildAdult() {
    Skeleton bones;
    // clang-format off
    //                           kg      kg m²                    lowest, rad               highest                 N m/rad  N m
    bones[link::Pelvis]       = {10.5f, {0.10f, 0.08f, 0.10f}};
    bones[link::Trunk]        = {22.0f, {0.55f, 0.42f, 0.20f},   {-0.50f, -0.45f, -0.7f},  {0.50f, 1.20f, 0.7f},   1000,   {180, 250, 100}};
    bones[link::Head]         = {5.30f, {0.03f, 0.03f, 0.02f},   {-0.60f, -0.80f, -1.1f},  {0.60f, 0.80f, 1.1f},   80,     {25, 30, 12}};
    bones[link::LeftUpperArm] = {1.95f, {0.02f, 0.02f, 0.01f},   {-0.30f, -2.60f, -1.0f},  {2.00f, 0.90f, 1.0f},   60,     {45, 50, 25}};
    bones[link::LeftForearm]  = {1.55f, {0.025f, 0.025f, 0.01f}, {0, -2.50f, 0},           {0, 0, 0},              40,     {0, 40, 0}};
    bones[link::LeftThigh]    = {7.90f, {0.14f, 0.14f, 0.04f},   {-0.45f, -2.10f, -0.7f},  {0.80f, 0.50f, 0.7f},   500,    {140, 200, 70}};
    bones[link::LeftShin]     = {3.40f, {0.05f, 0.05f, 0.02f},   {0, 0, 0},                {0, 2.40f, 0},          500,    {0, 200, 0}};
    bones[link::LeftFoot]     = {1.30f, {0.03f, 0.03f, 0.03f},   {-0.45f, -0.60f, -0.3f},  {0.45f, 0.85f, 0.3f},   400,    {50, 140, 40}};
    // clang-format on
    bones[link::RightUpperArm] = mirrored(bones[link::LeftUpperArm]);
    bones[link::RightForearm] = mirrored(bones[link::LeftForearm]);
    bones[link::RightThigh] = mirrored(bones[link::LeftThigh]);
    bones[link::RightShin] = mirrored(bones[link::LeftShin]);
    bones[link::RightFoot] = mirrored(bones[link::LeftFoot]);
    return bones;
}

}  // namespace

const Skeleton& adultSkeleton() {
    static const Skeleton skeleton = buildAdult();
    return skeleton;
}

}  // namespace throng::physics
