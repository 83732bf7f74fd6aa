// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_PATH_COLLECTOR_H
#define INDOOR_CHANNEL_TRACER_PATH_COLLECTOR_H

#include "ray.h"

#include <optional>

namespace ns3::tracer
{

/// Builds the paths of one link.
class PathCollector
{
  public:
    PathCollector(const Scene& scene,
                  const Limits& limits,
                  const Terminal& source,
                  const Terminal& receiver,
                  PathList& list);

    /// Adds the specular path with this plan view and vertical path, if it exists and is above
    /// the gain floor.
    void AddSpecular(const PlanPath& plan,
                     const VerticalPath& vertical,
                     float weight = 1,
                     bool shortlisted = false);

    /// Adds those with each allowed vertical path that has up to so many reflections.
    void AddSpecular(const PlanPath& plan,
                     const std::vector<VerticalPath>& verticalPaths,
                     int slabReflections);

    /// \return whether the model and the limits allow the combination
    bool Allows(const PlanPath& plan, const VerticalPath& vertical) const;

    /// \return where a new path's rays should record, which is null unless the list is recording
    std::vector<Interaction>* StartPath();

    /// \return the power of a field that would end up at the gain floor, over that length
    float GetWeakestField(double length) const;

    /// Adds a path, unless it is below the floor. This fills in its amplitude.
    void FinishPath(Path path, Field field);

    const Scene& scene;
    const Limits& limits;
    const Terminal& source;
    const Terminal& receiver;
    PathList& list;

  private:
    std::vector<Interaction> m_record;
    bool m_inSight;
};

/**
 * \return nothing if a path is reflected or meets a wall, slab or object; else its mean loss to
 * clutter, in nepers per metre
 */
std::optional<double> FindLineOfSight(const Scene& scene,
                                      const PlanPath& straight,
                                      const VerticalPath& vertical);

/// \return whether the straight line between the ends meets nothing
bool IsInSight(const Scene& scene, const Terminal& a, const Terminal& b);

/// \return the most slab reflections that a path may have
int GetMostSlabReflections(const Limits& limits);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_PATH_COLLECTOR_H
