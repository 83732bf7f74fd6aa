// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_BSP_BUILDER_H
#define INDOOR_CHANNEL_TRACER_BSP_BUILDER_H

#include "bsp-tree.h"

#include <optional>

namespace ns3::tracer
{

/// Cuts the plane into cells, then finds which cells border on which.
class BspBuilder
{
  public:
    static constexpr int ROOT = 4; //!< the first line that is no border of the world

    explicit BspBuilder(BspTree& bsp)
        : m_bsp(bsp)
    {
    }

    void Build(const std::vector<Stroke>& strokes, std::size_t mostCells);

  private:
    using Line = BspTree::Line;

    /// A corner, and the line that leads from it to the next.
    struct Corner
    {
        Vec2 point;
        int line;
        bool forward; //!< along the line's tangent
    };

    using Outline = std::vector<Corner>;

    /// A convex region that may need more cuts.
    struct Region
    {
        Outline outline;
        std::vector<Stroke> strokes;
        int parent; //!< the line that cut it off
        bool onLeft;
    };

    /// A cell's straight border, as distances along its line.
    struct Border
    {
        double low;
        double high;
        int cell;
        int order; //!< counter-clockwise within the cell
    };

    static double GetChord(const Outline& outline, const Line& line);
    static std::optional<Line> ChooseCut(const Region& region);
    static std::optional<Line> ChooseCrossCut(const Outline& outline);

    /// \return the parts to the left and to the right
    std::pair<Region, Region> Cut(const Region& region, const Line& line);
    Outline Clip(const Outline& outline, int line, bool keepLeft) const;
    void Attach(const Region& region, int node);
    void AddCell(const Region& region, bool outdoors);
    void ConnectCells();
    void CheckPortals() const;

    BspTree& m_bsp;
    std::vector<Outline> m_outlines; //!< by cell
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_BSP_BUILDER_H
