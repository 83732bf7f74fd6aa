// SPDX-License-Identifier: GPL-2.0-only

#include "facade-painter.h"

#include <algorithm>
#include <limits>

namespace ns3::tracer
{
namespace
{

using Rectangle = Sheet::Rectangle;
constexpr double UNBOUNDED = std::numeric_limits<double>::infinity();
constexpr double NARROWEST = 1e-6; // m; a thinner column or band is a rounding error

/// \return the distinct cuts between two limits in order, and the upper limit
std::vector<double>
SortCuts(std::vector<double> cuts, double low, double high)
{
    std::sort(cuts.begin(), cuts.end());
    std::vector<double> distinct;
    for (const double cut : cuts)
    {
        if (cut > (distinct.empty() ? low : distinct.back()) + NARROWEST && cut < high - NARROWEST)
        {
            distinct.push_back(cut);
        }
    }
    distinct.push_back(high);
    return distinct;
}

/// \return the rectangles on the portal, as its cell sees them; where they overlap, the first wins
std::vector<Rectangle>
Collect(const std::vector<Sheet>& sheets,
        const Catalogue& catalogue,
        const Layout& layout,
        const Portal& portal)
{
    const double length = portal.tangent.dot(portal.to - portal.from);
    std::vector<Rectangle> found;
    // Walls stop at slab faces.
    for (const int cell : {portal.cell, layout.bsp.GetPortals()[portal.twin].cell})
    {
        for (std::size_t i = 0; i < layout.slabs.size(); ++i)
        {
            if (layout.GetContents(cell).hasSlab[i] != 0)
            {
                found.push_back({0, length, layout.slabs[i].bottom, layout.slabs[i].top, OPEN});
            }
        }
    }
    for (const Stroke& stroke : layout.bsp.GetStrokesOn(portal.line))
    {
        const double a = portal.tangent.dot(stroke.from - portal.from);
        const double b = portal.tangent.dot(stroke.to - portal.from);
        if (std::max(a, b) <= 0 || std::min(a, b) >= length)
        {
            continue;
        }
        const Sheet& sheet = sheets[stroke.owner];
        const double origin = portal.tangent.dot(sheet.from - portal.from);
        for (const Rectangle& part : sheet.rectangles)
        {
            const double start = b > a ? origin + part.start : origin - part.end;
            const double end = b > a ? origin + part.end : origin - part.start;
            found.push_back({std::max(start, std::min(a, b)),
                             std::min(end, std::max(a, b)),
                             part.bottom,
                             part.top,
                             b > a ? part.fromLeft : catalogue.Reverse(part.fromLeft)});
        }
    }
    return found;
}

Profile
GetProfile(std::vector<Rectangle> rectangles, double along)
{
    const auto misses = [along](const Rectangle& r) { return along < r.start || along > r.end; };
    rectangles.erase(std::remove_if(rectangles.begin(), rectangles.end(), misses),
                     rectangles.end());
    std::vector<double> cuts;
    for (const Rectangle& rectangle : rectangles)
    {
        cuts.insert(cuts.end(), {rectangle.bottom, rectangle.top});
    }
    Profile profile;
    for (const double top : SortCuts(cuts, -UNBOUNDED, UNBOUNDED))
    {
        const double z = profile.empty() ? -UNBOUNDED : (profile.back().top + top) / 2;
        const auto winner = std::find_if(rectangles.begin(), rectangles.end(), [z](const auto& r) {
            return z > r.bottom && z < r.top;
        });
        const SurfaceId surface = winner == rectangles.end() ? OPEN : winner->fromLeft;
        if (!profile.empty() && profile.back().surface == surface)
        {
            profile.pop_back();
        }
        profile.push_back({top, surface});
    }
    return profile;
}

bool
IsEnclosed(const Catalogue& catalogue, const Layout& layout, const Facade& facade, int cell)
{
    const auto& boxes = layout.GetContents(cell).boxes;
    for (const Column& column : facade.columns)
    {
        const Profile& profile = layout.profiles[column.profile];
        for (std::size_t i = 1; i < profile.size(); ++i)
        {
            const auto holdsBand = [&](const Contents::Box& box) {
                return catalogue.IsOpaque(box.surface) && box.bottom <= profile[i - 1].top &&
                       box.top >= profile[i].top;
            };
            if (profile[i].surface != OPEN && std::none_of(boxes.begin(), boxes.end(), holdsBand))
            {
                return false;
            }
        }
    }
    return true;
}

} // namespace

void
PaintFacades(const std::vector<Sheet>& sheets, const Catalogue& catalogue, Layout& layout)
{
    std::map<Profile, int> ids;
    const auto intern = [&](const Profile& profile) {
        const auto [known, isNew] = ids.try_emplace(profile, static_cast<int>(ids.size()));
        if (isNew)
        {
            layout.profiles.push_back(profile);
        }
        return known->second;
    };
    intern({{UNBOUNDED, OPEN}});

    const auto& portals = layout.bsp.GetPortals();
    layout.facades.assign(portals.size(), {{{UNBOUNDED, EMPTY_PROFILE}}});
    for (int index = 0; index < static_cast<int>(portals.size()); ++index)
    {
        const Portal& portal = portals[index];
        if (portal.twin < index)
        {
            continue;
        }
        const auto rectangles = Collect(sheets, catalogue, layout, portal);
        const double length = portal.tangent.dot(portal.to - portal.from);
        std::vector<double> cuts;
        for (const Rectangle& rectangle : rectangles)
        {
            cuts.insert(cuts.end(), {rectangle.start, rectangle.end});
        }
        std::vector<Column> front;
        std::vector<Column> back;
        double start = 0;
        for (const double end : SortCuts(cuts, 0, length))
        {
            Profile profile = GetProfile(rectangles, (start + end) / 2);
            const int id = intern(profile);
            if (front.empty() || front.back().profile != id)
            {
                front.push_back({end, id});
                for (Band& band : profile)
                {
                    band.surface = catalogue.Reverse(band.surface);
                }
                back.insert(back.begin(), {length - start, intern(profile)});
            }
            front.back().end = end;
            start = end;
        }
        front.back().end = UNBOUNDED;
        back.back().end = UNBOUNDED;
        layout.facades[index].columns = front;
        layout.facades[portal.twin].columns = back;
    }
    for (std::size_t index = 0; index < portals.size(); ++index)
    {
        Facade& facade = layout.facades[index];
        facade.enclosed = IsEnclosed(catalogue, layout, facade, portals[index].cell);
    }
}

} // namespace ns3::tracer
