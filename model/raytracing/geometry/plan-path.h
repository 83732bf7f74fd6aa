// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_PLAN_PATH_H
#define INDOOR_CHANNEL_TRACER_PLAN_PATH_H

#include "beam.h"

#include <boost/container/small_vector.hpp>

namespace ns3::tracer
{

/// The portals that reflect a path, in order.
using Mirrors = boost::container::small_vector<int, 4>;

/// A place where a path in the plan view meets a portal that matters.
struct Hit
{
    Vec2 point;
    double distance; //!< from the path's start
    const Portal* portal;
    const Profile* profile; //!< as the ray sees it
    const Contents* beyond; //!< what the path runs through from here on
    float cosine;           //!< the wall's normal along the ray
    float sine;             //!< and along h
    bool reflects;
};

/// A path in the plan view. Which wall bands it meets depends on its VerticalPath.
class PlanPath
{
  public:
    /// A place beside the path where a portal ends, or what stands on it changes.
    struct NearEdge
    {
        Vec2 point;
        double offset; //!< m to the left of the path, as the source sees it in the mirrors
        double share;  //!< of the path's length, before it
    };

    using NearEdges = boost::container::small_vector<NearEdge, 4>;

    Vec2 start;
    Vec2 end;
    Vec2 departure; //!< direction of travel at the start
    Vec2 arrival;   //!< and at the end
    double length;
    int reflections;
    const Contents* contents; //!< at the start
    std::vector<Hit> hits;
    NearEdges edges; //!< within the reach that Walk was given, even if it found no path

    /// Becomes the path from a source to a point that one of its beams covers.
    template <typename Beams>
    void Unfold(const Layout& layout,
                const Vec2& source,
                const Beams& beams,
                int index,
                const Vec2& point)
    {
        m_steps.clear();
        for (; beams[index].parent >= 0; index = beams[index].parent)
        {
            m_steps.push_back({static_cast<int>(beams[index].portal), beams[index].reflected != 0});
        }
        FollowSteps(layout, {source, layout.bsp.GetPortals()[beams[index].portal].cell}, point);
    }

    /**
     * Becomes the path between two points that is reflected on these portals' lines, and nowhere
     * else.
     *
     * \param reach m along each axis that the ends may move, for `edges`
     * \return whether there is one
     */
    bool Walk(const Layout& layout,
              const Spot& from,
              const Vec2& to,
              const Mirrors& mirrors = {},
              double reach = 0);

    /// Swaps the start and the end.
    void Reverse();

    Vec2 GetPoint(double distance) const;

  private:
    /// How a beam entered its cell.
    struct Step
    {
        int portal;
        bool reflected;
    };

    /// Aims from one point at the image of another.
    void Start(const Layout& layout, const Spot& from, const Vec2& to, const Vec2& target);
    void FollowSteps(const Layout& layout, const Spot& from, const Vec2& to);

    std::vector<Step> m_steps; //!< the last one first
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_PLAN_PATH_H
