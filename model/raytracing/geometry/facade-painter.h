// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_FACADE_PAINTER_H
#define INDOOR_CHANNEL_TRACER_FACADE_PAINTER_H

#include "layout.h"

#include <map>

namespace ns3::tracer
{

/// A wall or an object's side, or, with no rectangles, an edge of an outline.
struct Sheet
{
    /// Distances along the sheet and heights. Where rectangles overlap, the first wins.
    struct Rectangle
    {
        double start;
        double end;
        double bottom;
        double top;
        SurfaceId fromLeft;
    };

    Vec2 from;
    Vec2 to;
    std::vector<Rectangle> rectangles;
};

/**
 * Fills in the facades and profiles of a layout that has its cells and their contents.
 *
 * \param sheets the owners of the BSP tree's strokes; where they overlap, the first wins
 */
void PaintFacades(const std::vector<Sheet>& sheets, const Catalogue& catalogue, Layout& layout);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_FACADE_PAINTER_H
