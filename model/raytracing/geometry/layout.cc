// SPDX-License-Identifier: GPL-2.0-only

#include "layout.h"

#include "facade-painter.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <limits>
#include <map>

namespace ns3::tracer
{
namespace
{

constexpr double UNBOUNDED = std::numeric_limits<double>::infinity();

struct Solid
{
    const FloorPlan::Polygon* outline;
    Eigen::AlignedBox2d bounds;
    Contents::Box box;
};

/// What a section of the building holds.
class Inventory
{
  public:
    Inventory(const Building& building, Section section)
        : building(building),
          m_catalogue(building.GetCatalogue())
    {
        const auto& all = building.GetSlabs();
        const double lowMiddle = section.lowSlab < 0 ? m_low : all[section.lowSlab].GetMiddle();
        const double highMiddle = section.highSlab < 0 ? m_high : all[section.highSlab].GetMiddle();
        m_low = section.lowSlab < 0 ? m_low : all[section.lowSlab].top;
        m_high = section.highSlab < 0 ? m_high : all[section.highSlab].bottom;
        for (const Slab& slab : all)
        {
            if (slab.GetMiddle() >= lowMiddle && slab.GetMiddle() <= highMiddle)
            {
                slabs.push_back(slab);
            }
        }
        for (const auto& storey : building.GetPlan().storeys)
        {
            AddStorey(storey);
        }
        // A cabinet drawn on a wall's centre line must stay closed, so metal objects win.
        AddSolids(true);
        sheets.insert(sheets.end(), m_walls.begin(), m_walls.end());
        AddSolids(false);
        for (const Slab& slab : slabs)
        {
            AddOutline(*slab.outline, {});
        }
        for (const auto* storey : storeys)
        {
            AddOutline(storey->outline, {});
        }
    }

    const Building& building;
    std::vector<Sheet> sheets;
    std::vector<Solid> solids;
    std::vector<Slab> slabs;
    std::vector<const FloorPlan::Storey*> storeys;

  private:
    bool Overlaps(double bottom, double top) const
    {
        return bottom < m_high - ROUNDING && top > m_low + ROUNDING;
    }

    void AddStorey(const FloorPlan::Storey& storey)
    {
        const double z = storey.elevation;
        if (Overlaps(z, z + storey.height))
        {
            storeys.push_back(&storey);
        }
        for (const auto& wall : storey.walls)
        {
            if (Overlaps(z + wall.bottom, z + wall.top.value_or(storey.height)))
            {
                AddWall(storey, wall);
            }
        }
        for (const auto& object : storey.objects)
        {
            Solid solid{&object.outline,
                        {},
                        {z + object.bottom,
                         z + object.top.value_or(storey.height),
                         m_catalogue.Find(object.construction, Catalogue::SHEET)}};
            for (const auto& corner : object.outline)
            {
                solid.bounds.extend(ToVec2(corner));
            }
            if (solid.box.surface != OPEN && Overlaps(solid.box.bottom, solid.box.top))
            {
                solids.push_back(solid);
            }
        }
    }

    void AddWall(const FloorPlan::Storey& storey, const FloorPlan::Wall& wall)
    {
        Sheet sheet{ToVec2(wall.from), ToVec2(wall.to), {}};
        const double length = (sheet.to - sheet.from).norm();
        const double top = wall.top.value_or(storey.height);
        for (const auto& patch : wall.patches)
        {
            // A patch that reaches an end of its wall follows that end into the joint.
            const double end = patch.start + patch.width;
            sheet.rectangles.push_back(
                {patch.start < JOIN_DISTANCE ? -UNBOUNDED : patch.start,
                 end > length - JOIN_DISTANCE ? UNBOUNDED : end,
                 storey.elevation + std::max(patch.bottom.value_or(wall.bottom), wall.bottom),
                 storey.elevation + std::min(patch.top.value_or(top), top),
                 m_catalogue.Find(patch.construction, Catalogue::SHEET)});
        }
        sheet.rectangles.push_back({-UNBOUNDED,
                                    UNBOUNDED,
                                    storey.elevation + wall.bottom,
                                    storey.elevation + top,
                                    m_catalogue.Find(wall.construction, Catalogue::SHEET)});
        m_walls.push_back(sheet);
    }

    void AddSolids(bool opaque)
    {
        for (const auto& [outline, bounds, box] : solids)
        {
            if (m_catalogue.IsOpaque(box.surface) == opaque)
            {
                AddOutline(*outline, {{-UNBOUNDED, UNBOUNDED, box.bottom, box.top, box.surface}});
            }
        }
    }

    void AddOutline(const FloorPlan::Polygon& outline, const std::vector<Sheet::Rectangle>& face)
    {
        for (std::size_t i = 0; i < outline.size(); ++i)
        {
            sheets.push_back({ToVec2(outline[i]), ToVec2(outline[(i + 1) % outline.size()]), face});
        }
    }

    const Catalogue& m_catalogue;
    double m_low{-UNBOUNDED};
    double m_high{UNBOUNDED};
    std::vector<Sheet> m_walls;
};

/// \param key gets a list that identifies the contents, so that equal ones are stored once
Contents
FindContents(const Inventory& inventory, const Vec2& point, std::vector<const void*>& key)
{
    Contents contents;
    for (const Slab& slab : inventory.slabs)
    {
        // Storeys side by side may each bring the same unbounded slab.
        const auto hides = [&](const Slab& other) {
            const bool repeats = &other < &slab && other.isFloor == slab.isFloor &&
                                 std::abs(other.GetMiddle() - slab.GetMiddle()) < JOIN_DISTANCE;
            return (repeats || other.Replaces(slab)) && other.Covers(point);
        };
        const bool present = slab.Covers(point) &&
                             std::none_of(inventory.slabs.begin(), inventory.slabs.end(), hides);
        contents.hasSlab.push_back(static_cast<char>(present));
        key.push_back(present ? &slab : nullptr);
        if (slab.isGroundFloor && inventory.building.IsOpenGround(slab, point))
        {
            contents.ground = static_cast<int>(contents.hasSlab.size()) - 1;
            key.push_back(&inventory);
        }
    }
    for (const Solid& solid : inventory.solids)
    {
        if (solid.bounds.contains(point) && Covers(*solid.outline, point))
        {
            contents.boxes.push_back(solid.box);
            key.push_back(&solid);
        }
    }
    contents.leastAttenuation = inventory.storeys.empty() ? 0 : UNBOUNDED;
    for (const auto* storey : inventory.storeys)
    {
        const bool inside = storey->outline.empty() || Covers(storey->outline, point);
        const double extinction = inventory.building.GetExtinction(*storey, point);
        // From dB to nepers per metre.
        const double attenuation =
            (inside ? storey->clutterLoss * M_LN10 / 20 : 0) + extinction / 2;
        contents.leastAttenuation = std::min(contents.leastAttenuation, attenuation);
        if (attenuation > 0)
        {
            contents.clutter.push_back(
                {storey->elevation, storey->elevation + storey->height, attenuation});
            key.push_back(storey);
            key.push_back(extinction > 0 ? storey : nullptr);
        }
    }
    return contents;
}

void
FillCells(const Inventory& inventory, Layout& layout)
{
    std::map<std::vector<const void*>, int> ids;
    layout.slabIsEverywhere.assign(layout.slabs.size(), 1);
    const auto& cells = layout.bsp.GetCells();
    for (int cell = 0; cell < static_cast<int>(cells.size()); ++cell)
    {
        std::vector<const void*> key;
        const Contents contents = FindContents(inventory, layout.bsp.GetInterior(cell), key);
        const auto [known, isNew] = ids.try_emplace(key, static_cast<int>(ids.size()));
        if (isNew)
        {
            layout.contents.push_back(contents);
        }
        layout.contentsOfCell.push_back(known->second);
        for (std::size_t slab = 0; slab < layout.slabs.size(); ++slab)
        {
            if (!cells[cell].outdoors && contents.hasSlab[slab] == 0)
            {
                layout.slabIsEverywhere[slab] = 0;
            }
        }
    }
}

void
FindLevels(const Inventory& inventory, Layout& layout)
{
    layout.low = inventory.storeys.empty() ? 0 : UNBOUNDED;
    layout.high = inventory.storeys.empty() ? 0 : -UNBOUNDED;
    for (const auto* storey : inventory.storeys)
    {
        layout.elevations.push_back(storey->elevation);
        layout.low = std::min(layout.low, storey->elevation);
        layout.high = std::max(layout.high, storey->elevation + storey->height);
    }
    auto& levels = layout.levels;
    for (const Slab& slab : layout.slabs)
    {
        layout.low = std::min(layout.low, slab.top);
        layout.high = std::max(layout.high, slab.bottom);
        levels.insert(levels.end(), {slab.bottom, slab.GetMiddle(), slab.top});
    }
    for (const Profile& profile : layout.profiles)
    {
        for (const Band& band : profile)
        {
            levels.push_back(band.top);
        }
    }
    std::sort(levels.begin(), levels.end());
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
}

void
AddRidges(const Inventory& inventory, Layout& layout)
{
    for (const auto& [outline, bounds, box] : inventory.solids)
    {
        for (const Ridge& ridge : FindRidges(*outline, box.bottom, box.top, box.surface))
        {
            // Skip ridges at a slab: walls end there, so a path over one would miss them all.
            const auto touches = [&](const Slab& slab) {
                const Vec3 middle =
                    ridge.corner + (ridge.length * ridge.along + ridge.width * ridge.across) / 2;
                return ridge.along.z() == 0 && middle.z() > slab.bottom - 2 * JOIN_DISTANCE &&
                       middle.z() < slab.top + 2 * JOIN_DISTANCE && slab.Covers(middle.head<2>());
            };
            if (std::none_of(layout.slabs.begin(), layout.slabs.end(), touches))
            {
                layout.ridges.push_back(ridge);
            }
        }
    }
}

} // namespace

Layout
MakeLayout(const Building& building, Section section)
{
    const Inventory inventory(building, section);
    std::vector<Stroke> strokes;
    strokes.reserve(inventory.sheets.size());
    for (const Sheet& sheet : inventory.sheets)
    {
        strokes.push_back({sheet.from, sheet.to, static_cast<int>(strokes.size())});
    }
    Layout layout{BspTree(JoinStrokes(strokes), building.GetMostCells())};
    layout.slabs = inventory.slabs;
    FillCells(inventory, layout);
    PaintFacades(inventory.sheets, building.GetCatalogue(), layout);
    FindLevels(inventory, layout);
    AddRidges(inventory, layout);
    // Searches through the levels and the bands stop only at these unbounded last entries.
    INDOOR_INVARIANT(layout.levels.back() == UNBOUNDED);
    for (const Profile& profile : layout.profiles)
    {
        INDOOR_INVARIANT(profile.back().top == UNBOUNDED && profile.back().surface == OPEN);
    }
    for (const Facade& facade : layout.facades)
    {
        INDOOR_INVARIANT(facade.columns.back().end == UNBOUNDED);
    }
    return layout;
}

} // namespace ns3::tracer
