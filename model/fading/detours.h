// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DETOURS_H
#define INDOOR_CHANNEL_DETOURS_H

#include "../cache/lru-cache.h"
#include "../paths/link.h"
#include "diffusion-grid.h"

#include <optional>

namespace ns3::indoorchannel
{

/// How far power has to go round metal, which nothing passes. Threads may share it.
class Detours
{
  public:
    /// \param budget bytes
    Detours(std::shared_ptr<const FloorPlan> plan, std::size_t budget);

    /// \return m that the shortest way adds to the link's length in the plan view
    double Get(const Link& link);

  private:
    /// The ways out of a node that metal closes.
    enum Closed : uint8_t
    {
        ALONG_X = 1,
        ALONG_Y = 2,
        UPWARDS = 4,
    };

    /// The shortest ways from one node to those of a level, in the plan view.
    struct Distances
    {
        std::size_t GetBytes() const
        {
            return metres.size() * sizeof(float);
        }

        std::vector<float> metres; //!< by node
    };

    /// \param level the source's, or one below it
    std::shared_ptr<const Distances> FindDistances(int sourceLevel, int source, int level);

    /// Extends the distances that are finite to all of a level (Dijkstra's algorithm).
    void Spread(int level, std::vector<float>& metres) const;

    /// \return the part of a distance that is detour
    double GetDetour(int from, int to, double distance) const;

    std::shared_ptr<const FloorPlan> m_plan;
    std::optional<DiffusionGrid> m_grid;        //!< none if metal closes no way
    std::vector<std::vector<uint8_t>> m_closed; //!< by level and node
    LruCache<3, Distances> m_distances;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DETOURS_H
