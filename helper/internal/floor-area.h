// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FLOOR_AREA_H
#define INDOOR_CHANNEL_FLOOR_AREA_H

#include "ns3/box.h"
#include "ns3/floor-plan.h"

#include <cstdint>
#include <vector>

namespace ns3::indoorchannel
{

/// \return the box round a storey's outline or, if it has none, its walls; flat if it has neither
Box GetBounds(const FloorPlan::Storey& storey);

/// Where on a storey one can stand and walk, as square cells.
class FloorArea
{
  public:
    using Point = FloorPlan::Point;

    /// A cell's side, m.
    static constexpr double CELL = 0.15;

    /// The headroom that a person needs, however low the node; m.
    static constexpr double HEADROOM = 1.5;

    /**
     * \param plan a valid plan
     * \param storey one of its storeys
     * \param reach the height up to which the way must be free
     * \throws IndoorChannelError if the storey is too large
     */
    FloorArea(const FloorPlan& plan, const FloorPlan::Storey& storey, double reach);

    /// \return how many cells are places to stand: inside, and clear of walls, doors and objects
    std::size_t CountPlaces() const;

    /// \return the centre of the n-th place
    Point GetPlace(std::size_t n) const;

    /**
     * \param from the start
     * \param choice in [0, 1): picks the end among the places that can be reached
     * \return the corners of a short way there, from the start; none if the start is not inside
     */
    std::vector<Point> FindRoute(Point from, double choice) const;

  private:
    /// What a cell allows. Obstacles only ever lower it.
    enum Use : uint8_t
    {
        BLOCKED,
        PASSAGE,
        PLACE,
    };

    /// A wall, or a stretch of one, seen from above.
    struct Stretch
    {
        Point from;       //!< one end of the centre line
        Point to;         //!< the other
        double thickness; //!< m
    };

    /// \return the cell that holds the point, or the nearest one
    uint32_t CellOf(Point point) const;

    /// \return the cell's centre
    Point CentreOf(uint32_t cell) const;

    /// Calls visit(cell) for the cells whose centres are within that distance of the stretch.
    template <typename Visit>
    void ForCellsNear(const Stretch& stretch, double distance, Visit visit) const;

    /// Gives that use to the cells whose centres are in the polygon.
    void Fill(const FloorPlan::Polygon& polygon, Use use);

    /// Makes places of the cells that have a wall on all four sides; if none has, of all cells.
    void FillBetweenWalls(const FloorPlan::Storey& storey);

    /// Allows no place next to the stretch.
    void KeepClear(const Stretch& stretch);

    /// Allows no passage through the stretch.
    void Block(const Stretch& stretch);

    /// \return the nearest open cell that a straight step from the point reaches, if any
    std::optional<uint32_t> FindEntry(Point point) const;

    /// \return whether the straight line between two cells' centres stays in open cells
    bool IsOpen(uint32_t from, uint32_t to) const;

    /// \return the corners that are left of a chain of cells, once pulled tight
    std::vector<Point> Straighten(const std::vector<uint32_t>& cells) const;

    Point m_origin;                 //!< the corner of cell 0
    uint32_t m_columns{0};          //!< cells along x
    uint32_t m_rows{0};             //!< cells along y
    std::vector<Use> m_cells;       //!< row by row; those on the border are blocked
    std::vector<uint32_t> m_places; //!< the cells that are places
    std::vector<Stretch> m_solids;  //!< what blocks the way
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FLOOR_AREA_H
