// SPDX-License-Identifier: GPL-2.0-only

#include "sampled-search.h"

#include "thinning.h"

namespace ns3::tracer
{
namespace
{

// A route is given up, with all steeper ones, this far below the sampling threshold.
constexpr float NEGLIGIBLE = 0.02F;
// The longer a path, the more routes graze the slabs: about one more in this many metres.
constexpr float METRES_PER_ROUTE = 10;

struct Candidate
{
    float strength; //!< estimated, of all its routes
    int beam;
};

/// Estimates the share of power that a route leaves a path.
class RouteEstimator
{
  public:
    explicit RouteEstimator(const PathCollector& link)
        : m_scene(link.scene),
          m_pShare(m_scene.GetIllumination(link.source, link.receiver).GetVerticalShare()),
          m_indoors(!m_scene.layout.partition.GetCells()[link.source.spot.cell].outdoors &&
                    !m_scene.layout.partition.GetCells()[link.receiver.spot.cell].outdoors)
    {
    }

    /// \return the slabs' power ratios over the squared length
    float Estimate(const Route& route, double planLength) const
    {
        const auto spreading = static_cast<float>(1 / (Square(planLength) + Square(route.travel)));
        const float sine = static_cast<float>(route.travel) * std::sqrt(spreading);
        float estimate = spreading;
        const CoefficientTable* last = nullptr;
        float ratio = 1;
        for (const Route::Event& event : route.events)
        {
            if (!event.reflects && !IsSurelyMet(event.slab))
            {
                continue;
            }
            const Surface& surface = m_scene.surfaces[event.surface];
            const CoefficientTable& table =
                event.reflects ? surface.reflection : surface.transmission;
            if (&table != last)
            {
                const ComplexPair sp = table(sine);
                ratio = m_pShare * SecondPower(sp) + (1 - m_pShare) * FirstPower(sp);
                last = &table;
            }
            estimate *= ratio;
        }
        return estimate;
    }

  private:
    bool IsSurelyMet(int slab) const
    {
        return m_scene.layout.slabIsEverywhere[slab] != 0 &&
               (m_indoors || m_scene.layout.slabs[slab].outline->empty());
    }

    const Scene& m_scene;
    float m_pShare;
    bool m_indoors;
};

} // namespace

void
AddSampledPaths(const BeamTree& sourceTree, PathCollector& collector)
{
    const Scene& scene = collector.scene;
    const Limits& limits = collector.limits;
    const Spot& receiver = collector.receiver.spot;
    const auto routes = FindRoutes(scene,
                                   limits,
                                   collector.source.z,
                                   collector.receiver.z,
                                   GetMostSlabReflections(limits));
    if (routes.empty())
    {
        return;
    }
    const RouteEstimator estimator(collector);
    const auto& beams = sourceTree.GetBeams();
    std::vector<Candidate> candidates;
    for (const int index : sourceTree.GetBeamsIn(receiver.cell))
    {
        const Beam& beam = beams[index];
        if (beam.Covers(receiver.point))
        {
            const double length = (receiver.point - beam.image).norm();
            const float spread = 1 + static_cast<float>(length) / METRES_PER_ROUTE;
            candidates.push_back(
                {beam.gain * beam.weight * spread * estimator.Estimate(routes[0], length), index});
        }
    }
    // Strongest first, so that the threshold is near its final value when the weak ones come.
    std::sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
        return std::tie(b.strength, a.beam) < std::tie(a.strength, b.beam);
    });

    const double toStrength = Square(2 * scene.wavenumber) /
                              collector.source.antenna->GetMaxGain() /
                              collector.receiver.antenna->GetMaxGain();
    const auto getThreshold = [&] {
        return static_cast<float>(toStrength *
                                  std::max(limits.sampling * collector.list.power, limits.minGain));
    };
    Thinning planThinning;
    Thinning routeThinning;
    PlanPath plan;
    for (const auto& [strength, index] : candidates)
    {
        const float weight = beams[index].weight * planThinning.Judge(strength, getThreshold());
        if (weight == 0)
        {
            continue;
        }
        plan.Unfold(scene.layout, beams, index, receiver.point);
        int lastWorthwhile = 0;
        for (const Route& route : routes)
        {
            // One order may vanish at Brewster's angle while the next does not.
            if (route.reflections > lastWorthwhile + 2)
            {
                break;
            }
            if (!collector.Allows(plan, route))
            {
                continue;
            }
            const float threshold = getThreshold();
            const float estimate =
                beams[index].gain * weight * estimator.Estimate(route, plan.length);
            lastWorthwhile = estimate > NEGLIGIBLE * threshold ? route.reflections : lastWorthwhile;
            if (const float growth = routeThinning.Judge(estimate, threshold))
            {
                collector.AddSpecular(plan, route, weight * growth);
            }
        }
    }
}

} // namespace ns3::tracer
