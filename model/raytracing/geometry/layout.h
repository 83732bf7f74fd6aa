// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_LAYOUT_H
#define INDOOR_CHANNEL_TRACER_LAYOUT_H

#include "bsp-tree.h"
#include "building.h"
#include "ridges.h"

#include <tuple>

namespace ns3::tracer
{

/// What a wall is made of up to some height, from the top of the band below.
struct Band
{
    double top;
    SurfaceId surface;

    bool operator<(const Band& other) const
    {
        return std::tie(top, surface) < std::tie(other.top, other.surface);
    }
};

/// A wall's bands from the bottom up. The first and the last are OPEN and unbounded.
using Profile = std::vector<Band>;
constexpr int EMPTY_PROFILE = 0;

inline SurfaceId
SurfaceAt(const Profile& profile, double z)
{
    const Band* band = profile.data();
    while (z >= band->top)
    {
        ++band;
    }
    return band->surface;
}

/// A stretch of a portal with one profile, as seen from the portal's cell.
struct Column
{
    double end; //!< distance from the portal's start
    int profile;
};

/// What stands on a portal.
struct Facade
{
    std::vector<Column> columns; //!< in order; the last ends at infinity
    bool enclosed{false};        //!< all of it lies inside closed metal objects

    bool IsEmpty() const
    {
        return columns.size() == 1 && columns[0].profile == EMPTY_PROFILE;
    }

    int ProfileAt(double along) const
    {
        const Column* column = columns.data();
        while (along >= column->end)
        {
            ++column;
        }
        return column->profile;
    }
};

/// What a ray meets above and below it within a cell.
struct Contents
{
    /// An object, whose top and underside attenuate.
    struct Box
    {
        double bottom;
        double top;
        SurfaceId surface;
    };

    /// A storey's furniture.
    struct Clutter
    {
        double bottom;
        double top;
        double attenuation; //!< of the amplitude, in nepers per metre
    };

    std::vector<char> hasSlab; //!< by index in Layout::slabs
    int ground{-1};            //!< the slab whose top the open ground continues here, if any
    std::vector<Box> boxes;
    std::vector<Clutter> clutter;
    double leastAttenuation{0}; //!< over the storeys, in nepers per metre
};

/// A section of a building, laid out for tracing. Walls of all its storeys share one plan view.
struct Layout
{
    BspTree bsp;
    std::vector<Facade> facades{};    //!< by portal
    std::vector<Profile> profiles{};  //!< each once
    std::vector<Contents> contents{}; //!< each once
    std::vector<int> contentsOfCell{};
    std::vector<Slab> slabs{};            //!< lowest first
    std::vector<char> slabIsEverywhere{}; //!< by slab: whether it covers every indoor cell
    std::vector<Ridge> ridges{};
    std::vector<double> elevations{}; //!< of the storeys
    std::vector<double> levels{};     //!< every z at which something changes, in order
    double low{0};                    //!< z; a path with both ends from low to high stays there
    double high{0};                   //!< z; the top of that range

    const Contents& GetContents(int cell) const
    {
        return contents[contentsOfCell[cell]];
    }

    bool Spans(double z) const
    {
        return z >= low && z <= high;
    }
};

Layout MakeLayout(const Building& building, Section section);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_LAYOUT_H
