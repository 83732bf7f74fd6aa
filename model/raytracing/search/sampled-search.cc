// SPDX-License-Identifier: GPL-2.0-only

#include "sampled-search.h"

#include "russian-roulette.h"

namespace ns3::tracer
{
namespace
{

// A vertical path is given up, with all steeper ones, this far below the sampling threshold.
constexpr float NEGLIGIBLE = 0.02F;
// The longer a path, the more vertical paths graze the slabs: about one more in this many metres.
constexpr float METRES_PER_VERTICAL_PATH = 10;

constexpr double LARGEST_SAMPLE = 0.03; // of a link's power

struct Candidate
{
    float strength; //!< estimated, of all its vertical paths
    int beam;
};

/// Estimates the share of power that a vertical path leaves a path.
class VerticalPathEstimator
{
  public:
    VerticalPathEstimator(const Scene& scene, Illumination light)
        : m_scene(scene),
          m_pShare(light.GetVerticalShare()),
          m_indoors(!light.outdoors)
    {
    }

    /// \return the slabs' power ratios over the squared length
    float Estimate(const VerticalPath& vertical, double planLength) const
    {
        const auto spreading =
            static_cast<float>(1 / (Square(planLength) + Square(vertical.travel)));
        const float sine = static_cast<float>(vertical.travel) * std::sqrt(spreading);
        float estimate = spreading;
        const CoefficientTable* last = nullptr;
        float ratio = 1;
        for (const VerticalPath::Event& event : vertical.events)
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

/**
 * Now and then a path with a large weight turns out far stronger than was estimated. Limiting what
 * one sample may add costs much less accuracy than it saves, but biases the sum low.
 */
void
TrimWeights(PathList& list)
{
    for (int round = 0; round < 2; ++round)
    {
        const double most = LARGEST_SAMPLE * list.power;
        list.power = 0;
        for (Path& path : list.paths)
        {
            if (path.GetPower() > most && !path.shortlisted)
            {
                path.weight = std::max(1.0F, static_cast<float>(most) / std::norm(path.amplitude));
            }
            list.power += path.GetPower();
        }
    }
}

} // namespace

void
AddSampledPaths(const BeamTree& sourceTree, const Shortlist& shortlist, PathCollector& collector)
{
    const Scene& scene = collector.scene;
    const Limits& limits = collector.limits;
    const Spot& receiver = collector.receiver.spot;
    const auto found = RecallVerticalPaths(scene,
                                           limits,
                                           collector.source.z,
                                           collector.receiver.z,
                                           GetMostSlabReflections(limits));
    const std::vector<VerticalPath>& verticalPaths = *found;
    if (verticalPaths.empty())
    {
        return;
    }
    const VerticalPathEstimator estimator(
        scene,
        scene.GetIllumination(collector.source, collector.receiver));
    const auto& beams = sourceTree.GetBeams();
    std::vector<Candidate> candidates;
    const Eigen::Vector2f point = sourceTree.FromSource(receiver.point);
    for (int index = sourceTree.GetFirst(receiver.cell);
         index < sourceTree.GetFirst(receiver.cell + 1);
         ++index)
    {
        const PackedBeam& beam = beams[index];
        if (const auto bearing = beam.Locate(point); bearing.covered)
        {
            const float length = std::sqrt(bearing.squaredDistance);
            const float verticalCount = 1 + length / METRES_PER_VERTICAL_PATH;
            candidates.push_back({beam.gain * beam.weight * verticalCount *
                                      estimator.Estimate(verticalPaths[0], length),
                                  index});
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
    PlanPath plan;
    for (const auto& [strength, index] : candidates)
    {
        const uint64_t identity = Mix(Mix(beams[index].portal, beams[index].image), point.sum());
        const float weight =
            beams[index].weight * PlayRussianRoulette(strength, getThreshold(), identity);
        if (weight == 0)
        {
            continue;
        }
        plan.Unfold(scene.layout, collector.source.spot.point, beams, index, receiver.point);
        const int listedSlabReflections = shortlist.FindSlabReflections(scene.layout, plan);
        int lastWorthwhile = 0;
        for (const VerticalPath& vertical : verticalPaths)
        {
            // One order may vanish at Brewster's angle while the next does not.
            if (vertical.reflections > lastWorthwhile + 2)
            {
                break;
            }
            if (!collector.Allows(plan, vertical))
            {
                continue;
            }
            const float threshold = getThreshold();
            const float estimate =
                beams[index].gain * weight * estimator.Estimate(vertical, plan.length);
            lastWorthwhile =
                estimate > NEGLIGIBLE * threshold ? vertical.reflections : lastWorthwhile;
            if (const float growth =
                    PlayRussianRoulette(estimate, threshold, Mix(identity, vertical.travel)))
            {
                collector.AddSpecular(plan,
                                      vertical,
                                      weight * growth,
                                      vertical.reflections <= listedSlabReflections);
            }
        }
    }
    TrimWeights(collector.list);
}

} // namespace ns3::tracer
