// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_BUILDING_H
#define INDOOR_CHANNEL_TRACER_BUILDING_H

#include "../em/catalogue.h"
#include "../em/surface.h"
#include "plan-shapes.h"

#include <memory>

namespace ns3::tracer
{

/// A floor or a ceiling.
struct Slab
{
    double bottom;                     //!< z of its lower face
    double top;                        //!< z of its upper face
    SurfaceId fromAbove;               //!< as a falling ray sees it
    SurfaceId fromBelow;               //!< as a rising ray sees it
    bool isFloor;                      //!< a floor replaces a ceiling that it overlaps
    const FloorPlan::Polygon* outline; //!< empty for an unbounded slab
    bool spansBuilding;                //!< reaches about as far as the walls, in x and in y
    bool isGroundFloor;                //!< beyond its outline, the ground continues its top

    double GetMiddle() const
    {
        return (bottom + top) / 2;
    }

    bool Covers(const Vec2& point) const
    {
        return outline->empty() || tracer::Covers(*outline, point);
    }

    bool Replaces(const Slab& other) const
    {
        return isFloor && !other.isFloor && bottom < other.top - ROUNDING &&
               top > other.bottom + ROUNDING;
    }
};

/// The part of a building between two slabs, given by their indices; -1 leaves that end open.
struct Section
{
    int lowSlab{-1};
    int highSlab{-1};
};

/// What follows from a floor plan at any frequency.
class Building
{
  public:
    static constexpr std::size_t USUAL_CELLS = 400000;

    /// \param plan one that passes FloorPlan::Check
    /// \param mostCells that a section may be cut into
    /// \param extinction the share of a ray's power that fittings take on each metre indoors
    explicit Building(std::shared_ptr<const FloorPlan> plan,
                      std::size_t mostCells = USUAL_CELLS,
                      double extinction = 0);

    /// \param storey one of the plan's
    /// \return that share over a point: 0 beyond the storey's outline, or else its walls' box
    double GetExtinction(const FloorPlan::Storey& storey, const Vec2& point) const;

    std::size_t GetMostCells() const
    {
        return m_mostCells;
    }

    const FloorPlan& GetPlan() const
    {
        return *m_plan;
    }

    const Catalogue& GetCatalogue() const
    {
        return m_catalogue;
    }

    /// \return the slabs, lowest first
    const std::vector<Slab>& GetSlabs() const
    {
        return m_slabs;
    }

    /// \return whether neither the ground floor nor any floor level with or below it covers a point
    bool IsOpenGround(const Slab& groundFloor, const Vec2& point) const;

    /// \return the section outside which a link's paths lose at least 20 dB to slabs
    Section FindSection(const Surfaces& surfaces, const Vec3& a, const Vec3& b) const;

  private:
    std::shared_ptr<const FloorPlan> m_plan;
    Catalogue m_catalogue;
    std::vector<Slab> m_slabs;
    std::size_t m_mostCells;
    double m_extinction;
    std::vector<std::pair<Vec2, Vec2>> m_wallBoxes; //!< the low and high corner, by storey
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_BUILDING_H
