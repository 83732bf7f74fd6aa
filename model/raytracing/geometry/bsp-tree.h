// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_BSP_TREE_H
#define INDOOR_CHANNEL_TRACER_BSP_TREE_H

#include "plan-shapes.h"

#include <vector>

namespace ns3::tracer
{

/// A stretch of a cell's border with one neighbour behind it. The cell lies to its left.
struct Portal
{
    Vec2 from;
    Vec2 to;
    Vec2 tangent; //!< unit vector
    int cell;
    int twin; //!< the same stretch as the neighbour sees it, or -1 at the end of the world
    int line; //!< for BspTree::GetStrokesOn

    Vec2 Inward() const
    {
        return Left(tangent);
    }

    /// \return the point mirrored in the portal's line
    Vec2 GetImage(const Vec2& point) const
    {
        return from + Mirror(point - from, Inward());
    }

    bool IsInLineWith(const Portal& other) const
    {
        return std::abs(Cross(tangent, other.tangent)) < 1e-9 &&
               std::abs(Cross(tangent, other.from - from)) < 10 * ROUNDING;
    }
};

/// A convex piece of the plan view, with no stroke inside it.
struct Cell
{
    int firstPortal; //!< its portals run counter-clockwise
    int endPortal;   //!< one past the last
    double perimeter;
    bool outdoors; //!< beyond the box round all strokes
};

/// A point and the cell that holds it.
struct Spot
{
    Vec2 point;
    int cell;
};

/**
 * The plan view cut into convex cells along the strokes (a binary space partition). Rays pass from
 * cell to cell through shared portals, so no rounding error can carry one past a wall.
 */
class BspTree
{
  public:
    static constexpr double WORLD = 1e8; //!< m; the cells reach this far from the origin

    /// Beams have 24 bits for a portal. Cells form a planar graph, so each has under six portals on
    /// average.
    static constexpr std::size_t MOST_PORTALS = std::size_t{1} << 24U;
    static constexpr std::size_t MOST_CELLS = 2500000;

    /// \throws IndoorChannelError if it takes more cells than `mostCells` or MOST_CELLS
    BspTree(const std::vector<Stroke>& strokes, std::size_t mostCells);

    const std::vector<Cell>& GetCells() const
    {
        return m_cells;
    }

    const std::vector<Portal>& GetPortals() const
    {
        return m_portals;
    }

    /// \return the strokes on a portal's line, which may or may not overlap the portal
    const std::vector<Stroke>& GetStrokesOn(int line) const
    {
        return m_lines[line].strokes;
    }

    /// \return the point's cell; on a border, the one towards the middle of the plan
    int Locate(const Vec2& point) const;

    /**
     * Moves a point a fraction of a micrometre into its cell, in no special direction, so that no
     * ray from it runs exactly through a joint or along a wall.
     *
     * \param variant 0 or 1; the two ends of a link must move differently
     */
    Spot Nudge(const Spot& spot, int variant) const;

    /// \return a point well inside the cell
    Vec2 GetInterior(int cell, int variant = 0) const;

    /// \return the centroid of the part of a square that lies in a cell, which it must touch
    Vec2 GetCentroid(int cell, const Vec2& lowCorner, double size) const;

  private:
    friend class BspBuilder;

    /// A node of the tree. A negative child c stands for cell ~c.
    struct Line
    {
        Vec2 origin;
        Vec2 tangent;
        int left;
        int right;
        std::vector<Stroke> strokes;

        /// \return the distance to the left of the line
        double Offset(const Vec2& point) const
        {
            return Cross(tangent, point - origin);
        }
    };

    std::vector<Line> m_lines; //!< the world's four borders, then the root
    std::vector<Cell> m_cells;
    std::vector<Portal> m_portals;
    Vec2 m_middle;
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_BSP_TREE_H
