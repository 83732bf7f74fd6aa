// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PLAN_SPACE_H
#define INDOOR_CHANNEL_PLAN_SPACE_H

#include "../../floor-plan/plan-extent.h"

#include "ns3/vector.h"

#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// Where a plan has room for a node, and which faces lie near a point.
class PlanSpace
{
  public:
    /// A side of a wall, an object or a slab.
    struct Face
    {
        Vector normal;     //!< of unit length, to either side
        double distance;   //!< m; negative within the thickness
        double setback{0}; //!< m by which the traced sheet lies behind the face
    };

    /// A storey and what follows from it.
    struct Level
    {
        const FloorPlan::Storey* storey;
        FloorPlan::Polygon footprint; //!< empty if the storey has no bounds
        double floorThickness;        //!< m
        double ceilingThickness;      //!< m

        bool Covers(const Vector& position) const;

        double GetTop() const
        {
            return storey->elevation + storey->height;
        }
    };

    /// \param plan must outlive this
    explicit PlanSpace(const FloorPlan& plan);

    const std::vector<Level>& GetLevels() const
    {
        return m_levels;
    }

    /// \return the walls whose thickness holds the position; an opening has none
    std::vector<Face> FindWallsAt(const Vector& position) const;

    /// \return whether a cabinet or pillar holds the position
    bool IsInObject(const Vector& position) const;

    /// \return the reflecting faces that are less than `reach` metres from the position
    std::vector<Face> FindFaces(const Vector& position, double reach) const;

    /// \return such as "x 0 to 60, y 0 to 14 and z 0 to 2.7 m"
    std::string DescribeBounds() const;

  private:
    /// A wall, or one side of an object.
    struct Panel
    {
        FloorPlan::Point from;
        FloorPlan::Point tangent;
        double length;
        double elevation;            //!< z of its storey's floor
        double bottom;               //!< above the floor
        double top;                  //!< above the floor
        double thickness;            //!< m
        double thickest;             //!< m, with its patches
        const FloorPlan::Wall* wall; //!< null for an object's side
    };

    /// An object.
    struct Solid
    {
        const FloorPlan::Polygon* outline;
        PlanExtent extent;
        double bottom; //!< z
        double top;    //!< z
    };

    void AddPanels(const FloorPlan::Storey& storey);
    double GetThickness(const std::string& construction) const;
    std::vector<Face> FindPanels(const Vector& position, double reach, bool wallsOnly) const;

    const FloorPlan& m_plan;
    std::vector<Level> m_levels;
    std::vector<Panel> m_panels;
    std::vector<Solid> m_solids;
    PlanExtent m_extent;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PLAN_SPACE_H
