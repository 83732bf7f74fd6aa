// SPDX-License-Identifier: GPL-2.0-only

#include "passages.h"

namespace ns3::indoorchannel
{
namespace
{

using tracer::Vec2;
using tracer::Vec3;

// A body is wider than a ray, so it takes the mean of the ways to the lattice points round it.
constexpr double STEP = 0.2; // m
constexpr double HEIGHT_STEP =
    0.51; // m; half of a standing adult's chest height, so that it lies on the lattice

} // namespace

Passages::Passage
Passages::Trace(const Link& link)
{
    Passage passage;
    passage.diffuseGain = m_diffuse != nullptr ? m_diffuse->GetQuickly(link).gain : 0;
    if (const auto straight = m_tracer.TraceStraight(link))
    {
        passage.amplitude = straight->amplitude;
        for (const tracer::Interaction& interaction : straight->interactions)
        {
            if (interaction.door.leaf >= 0)
            {
                passage.doors.push_back(interaction.door);
            }
        }
    }
    return passage;
}

Passages::Reach
Passages::ToAntenna(const Body& body, const Vec3& antenna, double frequency, const DoorFactor& door)
{
    static const tracer::Antenna any(tracer::Antenna::ISOTROPIC, {0, 0, 1});
    // Heights count from the feet, so that no point lies in the storey below.
    const Eigen::Array3d steps(
        body.centre.x() / STEP,
        body.centre.y() / STEP,
        std::max<double>(static_cast<float>((body.GetChest().z() - body.feet) / HEIGHT_STEP), 1));
    Eigen::Array3d index = steps.floor();
    const Eigen::Array3d shares = steps - index;
    std::array axes{0, 1, 2};
    std::sort(axes.begin(), axes.end(), [&](int a, int b) { return shares[a] > shares[b]; });
    Reach sum{0, 0};
    double left = 1;
    for (std::size_t corner = 0; left > 0; ++corner) // of a simplex, as in Lattice::Surround
    {
        const double onward = corner < axes.size() ? shares[axes[corner]] : 0;
        const Vec3 at(index[0] * STEP, index[1] * STEP, body.feet + index[2] * HEIGHT_STEP);
        const Passage& passage = m_cache.Get(
            MakeKey(frequency, antenna.x(), antenna.y(), antenna.z(), at.x(), at.y(), at.z()),
            [&](Passage& missing) {
                missing = Trace({{antenna, &any}, {at, &any}, frequency, 0});
            });
        double amplitude = passage.amplitude;
        for (const tracer::DoorHit& hit : passage.doors)
        {
            amplitude *= std::abs(door(hit));
        }
        sum.amplitude += (left - onward) * amplitude;
        sum.diffuseGain += (left - onward) * passage.diffuseGain;
        left = onward;
        if (corner < axes.size())
        {
            ++index[axes[corner]];
        }
    }
    return sum;
}

double
Passages::ToRay(const tracer::Scene& scene, const Body& body, int cell, const Vec3& point)
{
    thread_local tracer::PlanPath way; // kept for its storage
    way.Walk(scene.layout, {body.centre, cell}, point.head<2>());
    const double z = std::clamp(point.z(), body.GetChest().z(), body.feet + body.height);
    double kept = 1;
    for (const tracer::Hit& hit : way.hits)
    {
        if (const auto id = SurfaceAt(*hit.profile, z); id != tracer::OPEN)
        {
            // A wall comes between them gradually, as a body that goes through a door is not a
            // point.
            const double depth = std::min(hit.distance, way.length - hit.distance) * hit.cosine;
            const double passed = tracer::FirstPower(scene.surfaces[id].transmission(1));
            kept *= 1 - (1 - passed) * SmoothStep(depth / (body.width / 4));
        }
    }
    return kept;
}

} // namespace ns3::indoorchannel
