// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DOORS_H
#define INDOOR_CHANNEL_DOORS_H

#include "../raytracing/search/scene.h"
#include "path-set.h"

namespace ns3::indoorchannel
{

/**
 * The doors that can open during a run. Paths are traced with each door reflecting as if it were
 * shut, and yet passing rays, so that the paths of both states are found. Each place where a path
 * meets one then gets a factor for either state.
 */
class Doors
{
  public:
    /// A patch that is a door, or a part of one.
    struct Leaf
    {
        std::string name;
        tracer::Vec2 middle;
        tracer::Vec2 tangent; //!< unit vector
        double halfWidth;
        double bottom;            //!< z
        double top;               //!< z
        std::string construction; //!< in the plan that is traced
        std::string wall;         //!< the construction round it
        bool holdsMetal;
    };

    explicit Doors(std::shared_ptr<const FloorPlan> plan);

    /// \return the plan to trace, in which doors have constructions of their own
    const std::shared_ptr<const FloorPlan>& GetPlan() const
    {
        return m_plan;
    }

    const std::vector<Leaf>& GetLeaves() const
    {
        return m_leaves;
    }

    /// Lets the doors' surfaces pass rays, and keeps what they pass when shut.
    void SetAjar(const tracer::Catalogue& catalogue, tracer::Surfaces& surfaces) const;

    /// Gives a recorded path's interactions their doors.
    void Mark(const tracer::Scene& scene,
              const tracer::Vec3& source,
              const tracer::Vec3& receiver,
              std::vector<tracer::Interaction>& interactions) const;

    /// The same for each path of a trace.
    void Mark(const tracer::Scene& scene, Trace& trace) const
    {
        for (auto& interactions : trace.list.interactions)
        {
            Mark(scene, trace.source, trace.receiver, interactions);
        }
    }

  private:
    /// \return the leaf that holds a point, or has it on its rim, or -1
    int FindLeaf(const tracer::Vec3& point) const;

    std::shared_ptr<const FloorPlan> m_plan;
    std::vector<Leaf> m_leaves;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DOORS_H
