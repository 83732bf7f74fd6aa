// SPDX-License-Identifier: GPL-2.0-only

#include "vertical-path.h"

#include "../geometry/beam.h"
#include "russian-roulette.h"

#include <algorithm>

namespace ns3::tracer
{
namespace
{

// Three slabs already make the number of vertical paths grow exponentially with the reflections.
constexpr std::size_t MOST_SAMPLED_PATHS = 300;
constexpr std::size_t MOST_EXACT_PATHS = 200000;
constexpr double WEAKEST_DETOUR = 1e-3; // of the straight one, unless the trace is exact

/// A vertical path that has not reached its end yet.
struct Draft
{
    VerticalPath vertical;
    double z;
    double sense;
    int lastSlab;
    double bound; //!< on the power that the slabs let through
};

class VerticalPathFinder
{
  public:
    explicit VerticalPathFinder(const Scene& scene)
        : m_slabs(scene.layout.slabs)
    {
        for (const Slab& slab : m_slabs)
        {
            // A ray may go round a bounded slab, and one slab may hide another.
            const auto overlaps = [&](const Slab& other) {
                return &other != &slab && other.bottom < slab.top + ROUNDING &&
                       other.top > slab.bottom - ROUNDING;
            };
            const bool certain =
                slab.outline->empty() && std::none_of(m_slabs.begin(), m_slabs.end(), overlaps);
            m_passes.push_back(certain ? scene.mostThroughSlab[m_passes.size()] : 1);
        }
    }

    /// \return the draft continued to a height, through the slabs on the way
    Draft Extend(Draft draft, double z) const
    {
        const auto count = static_cast<int>(m_slabs.size());
        for (int i = 0; i < count; ++i)
        {
            const int index = draft.sense > 0 ? i : count - 1 - i;
            const Slab& slab = m_slabs[index];
            const double middle = slab.GetMiddle();
            if ((middle - draft.z) * draft.sense > ROUNDING &&
                (z - middle) * draft.sense > ROUNDING)
            {
                draft.vertical.events.push_back({draft.vertical.travel + std::abs(middle - draft.z),
                                                 middle,
                                                 index,
                                                 draft.sense > 0 ? slab.fromBelow : slab.fromAbove,
                                                 false});
                draft.bound *= m_passes[index];
            }
        }
        draft.vertical.travel += std::abs(z - draft.z);
        draft.z = z;
        return draft;
    }

    /// Adds the draft's reflections off each slab ahead.
    void AddReflections(const Draft& draft, double weakest, std::vector<Draft>& drafts) const
    {
        for (int index = 0; index < static_cast<int>(m_slabs.size()); ++index)
        {
            const Slab& slab = m_slabs[index];
            const double face = draft.sense > 0 ? slab.bottom : slab.top;
            if (index == draft.lastSlab || (face - draft.z) * draft.sense < -ROUNDING)
            {
                continue;
            }
            Draft next = Extend(draft, face);
            if (next.bound > weakest)
            {
                const SurfaceId surface = draft.sense > 0 ? slab.fromBelow : slab.fromAbove;
                next.vertical.events.push_back({next.vertical.travel, face, index, surface, true});
                ++next.vertical.reflections;
                next.sense = -draft.sense;
                next.lastSlab = index;
                drafts.push_back(std::move(next));
            }
        }
    }

  private:
    const std::vector<Slab>& m_slabs;
    boost::container::small_vector<double, 8> m_passes; //!< by slab
};

} // namespace

std::vector<VerticalPath>
FindVerticalPaths(const Scene& scene,
                  const Limits& limits,
                  double fromZ,
                  double toZ,
                  int reflections)
{
    const VerticalPathFinder finder(scene);
    const bool exact = limits.sampling == 0;
    std::vector<Draft> drafts;
    drafts.reserve(2);
    for (const double sense : {-1.0, 1.0})
    {
        drafts.push_back({{fromZ, sense, 0, 0, {}}, fromZ, sense, -1, 1});
    }
    const double straight = finder.Extend(drafts[toZ > fromZ ? 1 : 0], toZ).bound;
    const double weakest = exact ? limits.minGain : straight * WEAKEST_DETOUR;

    std::vector<VerticalPath> verticalPaths;
    verticalPaths.reserve(2 * static_cast<std::size_t>(reflections) + 1);
    std::vector<Draft> next;
    for (int order = 0; order <= reflections && !drafts.empty(); ++order)
    {
        next.clear();
        for (const Draft& draft : drafts)
        {
            if ((toZ > draft.z) == (draft.sense > 0))
            {
                if (Draft whole = finder.Extend(draft, toZ); whole.bound > weakest)
                {
                    verticalPaths.push_back(std::move(whole.vertical));
                }
            }
            if (order < reflections)
            {
                finder.AddReflections(draft, weakest, next);
            }
            if (verticalPaths.size() + next.size() > MOST_EXACT_PATHS)
            {
                RefuseLargeTrace("too many ways up and down between the slabs");
            }
        }
        if (!exact && verticalPaths.size() + next.size() > MOST_SAMPLED_PATHS && order >= 2)
        {
            break;
        }
        drafts.swap(next);
    }
    INDOOR_INVARIANT(
        std::is_sorted(verticalPaths.begin(),
                       verticalPaths.end(),
                       [](const auto& a, const auto& b) { return a.reflections < b.reflections; }));
    return verticalPaths;
}

std::shared_ptr<const std::vector<VerticalPath>>
RecallVerticalPaths(const Scene& scene,
                    const Limits& limits,
                    double fromZ,
                    double toZ,
                    int reflections)
{
    struct Entry
    {
        std::tuple<uint64_t, double, double, double, int> key;
        std::shared_ptr<const std::vector<VerticalPath>> paths;
    };

    thread_local std::array<Entry, 512> entries;
    const decltype(Entry::key) key{scene.serial,
                                   limits.sampling == 0 ? limits.minGain : -1,
                                   fromZ,
                                   toZ,
                                   reflections};
    const uint64_t hash = Mix(Mix(Mix(scene.serial, fromZ), toZ), reflections);
    Entry& entry = entries[(hash >> 32U) % entries.size()];
    if (entry.key != key)
    {
        entry = {key,
                 std::make_shared<std::vector<VerticalPath>>(
                     FindVerticalPaths(scene, limits, fromZ, toZ, reflections))};
    }
    return entry.paths;
}

} // namespace ns3::tracer
