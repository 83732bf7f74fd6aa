// SPDX-License-Identifier: GPL-2.0-only

#include "path-collector.h"

namespace ns3::tracer
{

PathCollector::PathCollector(const Scene& scene,
                             const Limits& limits,
                             const Terminal& source,
                             const Terminal& receiver,
                             PathList& list)
    : scene(scene),
      limits(limits),
      source(source),
      receiver(receiver),
      list(list),
      m_inSight(limits.slabRays == SlabRays::FLOOR_IN_SIGHT && IsInSight(scene, source, receiver))
{
}

bool
PathCollector::Allows(const PlanPath& plan, const VerticalPath& vertical) const
{
    if (plan.reflections + vertical.reflections > limits.reflections)
    {
        return false;
    }
    if (vertical.reflections == 0 || limits.slabRays == SlabRays::ANY)
    {
        return true;
    }
    return plan.reflections == 0 &&
           (limits.slabRays == SlabRays::SINGLE ||
            (m_inSight && vertical.sense < 0 && vertical.events.size() == 1));
}

void
PathCollector::AddSpecular(const PlanPath& plan,
                           const VerticalPath& vertical,
                           float weight,
                           bool shortlisted)
{
    Ray ray(scene, vertical, plan.length, StartPath());
    const Heading departure = ray.GetHeading(plan.departure);
    ray.field = source.antenna->Radiate(departure);
    if (ray.Follow(plan, GetWeakestField(ray.GetLength())))
    {
        Path path{};
        path.weight = weight;
        path.mirrored = plan.reflections % 2 == 1;
        path.shortlisted = shortlisted;
        path.clear = ray.IsClear();
        path.length = ray.GetLength();
        path.departure = departure;
        path.arrival = ray.GetHeading(plan.arrival);
        path.edge = -1;
        FinishPath(path, ray.field);
    }
}

void
PathCollector::AddSpecular(const PlanPath& plan,
                           const std::vector<VerticalPath>& verticalPaths,
                           int slabReflections)
{
    for (const VerticalPath& vertical : verticalPaths)
    {
        if (vertical.reflections <= slabReflections && Allows(plan, vertical))
        {
            AddSpecular(plan, vertical);
        }
    }
}

std::vector<Interaction>*
PathCollector::StartPath()
{
    m_record.clear();
    return list.recording ? &m_record : nullptr;
}

float
PathCollector::GetWeakestField(double length) const
{
    // Single precision holds powers down to 1e-38, and is slow near that.
    const double floor = std::max(limits.minGain, 1e-32);
    return static_cast<float>(floor * Square(2 * scene.wavenumber * length) /
                              receiver.antenna->GetMaxGain());
}

void
PathCollector::FinishPath(Path path, Field field)
{
    // Tarng 1997, eq. 25, as an amplitude ratio. The field holds all but these two factors.
    path.amplitude = receiver.antenna->Receive(path.arrival, field) *
                     static_cast<float>(scene.GetSpreading(path.length));
    const float power = std::norm(path.amplitude);
    if (power > 0 && power >= limits.minGain)
    {
        INDOOR_INVARIANT(std::isfinite(power) && path.weight >= 1);
        list.paths.push_back(path);
        list.power += path.GetPower();
        if (list.recording)
        {
            list.interactions.push_back(m_record);
        }
    }
}

std::optional<double>
FindLineOfSight(const Scene& scene, const PlanPath& straight, const VerticalPath& vertical)
{
    Ray ray(scene, vertical, straight.length, nullptr);
    ray.field = MakePair(1, 0);
    ray.Follow(straight, 0);
    if (!ray.IsClear() || vertical.reflections > 0)
    {
        return std::nullopt;
    }
    return -std::log(std::max(ray.field[0], 1e-30F)) / ray.GetLength();
}

bool
IsInSight(const Scene& scene, const Terminal& a, const Terminal& b)
{
    const auto verticalPaths = FindVerticalPaths(scene, Limits{}, a.z, b.z, 0);
    PlanPath plan;
    plan.Walk(scene.layout, a.spot, b.spot.point);
    return !verticalPaths.empty() && FindLineOfSight(scene, plan, verticalPaths[0]);
}

int
GetMostSlabReflections(const Limits& limits)
{
    switch (limits.slabRays)
    {
    case SlabRays::NONE:
        return 0;
    case SlabRays::ANY:
        return limits.reflections;
    default:
        return std::min(limits.reflections, 1);
    }
}

} // namespace ns3::tracer
