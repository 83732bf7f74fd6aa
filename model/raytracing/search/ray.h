// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_RAY_H
#define INDOOR_CHANNEL_TRACER_RAY_H

#include "../geometry/plan-path.h"
#include "path.h"
#include "vertical-path.h"

namespace ns3::tracer
{

/// Carries a field along a plan path and a vertical path, through everything that it meets.
class Ray
{
  public:
    /**
     * \param planLength of all the plan paths that it will follow
     * \param record gets the interactions, unless it is null
     */
    Ray(const Scene& scene,
        const VerticalPath& vertical,
        double planLength,
        std::vector<Interaction>* record);

    /**
     * Follows the next plan path to its end.
     *
     * \param weakest a field of no more than this power is given up
     * \return whether the path exists and the field is still stronger
     */
    bool Follow(const PlanPath& path, float weakest);

    /// \return where the ray points now, if it runs that way in the plan view
    Heading GetHeading(const Vec2& plan) const
    {
        return {plan, m_cosElevation, m_sense * m_sinElevation};
    }

    double GetZ() const
    {
        return m_z;
    }

    /// \return m, in three dimensions
    double GetLength() const
    {
        return m_length;
    }

    /// \return whether it has met nothing but clutter
    bool IsClear() const
    {
        return m_clear;
    }

    Field field{};

  private:
    bool AdvanceTo(double distance);
    bool MeetSlab(const VerticalPath::Event& event);
    bool MeetWall(const Hit& hit);
    void MoveTo(double distance, double z);
    void CrossContents(double distance, double z);
    /// \param wall null for a level surface
    void Note(Interaction::Kind kind, double distance, double z, const Hit* wall = nullptr);

    const Scene& m_scene;
    std::vector<Interaction>* m_record;
    const VerticalPath::Event* m_nextEvent;
    const VerticalPath::Event* m_endEvent;
    double m_length;
    double m_slope; //!< vertical travel per distance in the plan view
    double m_cosElevation;
    double m_sinElevation; //!< not negative
    double m_sense;
    double m_z;
    double m_distance{0};  //!< in the plan view, from the very start
    double m_pathStart{0}; //!< the distance at which the present plan path began
    const PlanPath* m_path{nullptr};
    const Contents* m_contents{nullptr};
    double m_clutter{0}; //!< nepers not yet applied
    bool m_clear{true};
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_RAY_H
