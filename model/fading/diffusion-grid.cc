// SPDX-License-Identifier: GPL-2.0-only

#include "diffusion-grid.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

using tracer::JOIN_DISTANCE;
using tracer::ToVec2;
using tracer::Vec2;

// Nodes are 1 m apart up to the first count on a level, then up to 2 m, and beyond that as many as
// the second. A source's cost grows with their number.
constexpr double USUAL_NODES = 4096;
constexpr double MOST_NODES = 16384;
constexpr double MARGIN = 2.513;     // spacings round the walls; odd, to keep nodes off them
constexpr double OUTLINE_REACH = 50; // m from the walls; an outline beyond that is open ground
constexpr double LEVEL_STEP = 1.2;   // m; floors closer than this share a level

bool
HoldsMetal(const FloorPlan& plan, const std::string& construction)
{
    const auto found = plan.constructions.find(construction);
    return found != plan.constructions.end() &&
           std::any_of(found->second.begin(), found->second.end(), [&](const auto& layer) {
               return plan.FindMaterial(layer.material).value().perfectConductor;
           });
}

std::vector<DiffusionGrid::Level>
FindLevels(const FloorPlan& plan)
{
    std::vector<std::pair<double, double>> spans;
    spans.reserve(plan.storeys.size());
    for (const auto& storey : plan.storeys)
    {
        spans.emplace_back(storey.elevation, storey.elevation + storey.height);
    }
    std::sort(spans.begin(), spans.end());
    std::vector<DiffusionGrid::Level> levels;
    for (const auto& [bottom, top] : spans)
    {
        if (levels.empty())
        {
            levels.push_back({bottom, top});
        }
        else if (bottom >= std::min(levels.back().bottom + LEVEL_STEP, levels.back().top))
        {
            const double reached = levels.back().top; // a tall hall goes on beside this storey
            levels.back().top = std::min(reached, bottom);
            levels.push_back({bottom, reached});
        }
        levels.back().top = std::max(levels.back().top, top);
    }
    return levels;
}

} // namespace

Eigen::AlignedBox2d
GetBuiltExtent(const FloorPlan::Storey& storey)
{
    Eigen::AlignedBox2d extent;
    for (const auto& wall : storey.walls)
    {
        extent.extend(ToVec2(wall.from)).extend(ToVec2(wall.to));
    }
    for (const auto& object : storey.objects)
    {
        for (const auto& corner : object.outline)
        {
            extent.extend(ToVec2(corner));
        }
    }
    if (!extent.isEmpty())
    {
        const Vec2 low = extent.min().array() - OUTLINE_REACH;
        const Vec2 high = extent.max().array() + OUTLINE_REACH;
        for (const auto& corner : storey.outline)
        {
            extent.extend(ToVec2(corner).cwiseMax(low).cwiseMin(high));
        }
    }
    return extent;
}

std::optional<double>
DiffusionGrid::Partition::Cross(const Vec2& a, const Vec2& b) const
{
    const double before = GetOffset(a);
    const double after = GetOffset(b);
    if ((before > 0) == (after > 0))
    {
        return std::nullopt;
    }
    const double along = tangent.dot(a + (b - a) * (before / (before - after)) - from);
    const bool hits = along >= -JOIN_DISTANCE && along <= length + JOIN_DISTANCE;
    return hits ? std::optional(along) : std::nullopt;
}

const std::string*
DiffusionGrid::Partition::GetConstruction(double along, double z) const
{
    if (z < bottom || z > top)
    {
        return nullptr;
    }
    for (std::size_t i = 0; patches != nullptr && i < patches->size(); ++i)
    {
        const FloorPlan::Patch& patch = (*patches)[i];
        if (along >= patch.start && along <= patch.start + patch.width &&
            (!patch.bottom || z >= floor + *patch.bottom) &&
            (!patch.top || z <= floor + *patch.top))
        {
            return patch.construction == FloorPlan::OPENING ? nullptr : &patch.construction;
        }
    }
    return construction;
}

double
DiffusionGrid::Level::GetWaist() const
{
    return bottom + std::min(LEVEL_STEP, (top - bottom) / 2);
}

DiffusionGrid::DiffusionGrid(const FloorPlan& plan)
{
    Eigen::AlignedBox2d extent;
    for (const auto& storey : plan.storeys)
    {
        extent.extend(GetBuiltExtent(storey));
    }
    if (extent.isEmpty())
    {
        return;
    }
    const double area = (extent.sizes().array() + 2 * MARGIN).prod();
    m_spacing = std::max({std::clamp(std::sqrt(area / USUAL_NODES), 1.0, 2.0),
                          std::sqrt(area / MOST_NODES),
                          extent.sizes().maxCoeff() / USUAL_NODES});
    m_origin = extent.min().array() - MARGIN * m_spacing;
    for (const int axis : {0, 1})
    {
        m_size[axis] = static_cast<int>(extent.sizes()[axis] / m_spacing + 2 * MARGIN + 1.5);
    }
    m_levels = FindLevels(plan);
    for (Level& level : m_levels)
    {
        level.squares.resize(static_cast<std::size_t>(m_size[0]) * m_size[1]);
        for (const auto& storey : plan.storeys)
        {
            AddStorey(plan, storey, level);
        }
    }
}

void
DiffusionGrid::AddStorey(const FloorPlan& plan, const FloorPlan::Storey& storey, Level& level) const
{
    const double z = storey.elevation;
    const auto isOnLevel = [&](const auto& thing) {
        return z + thing.bottom < level.top && z + thing.top.value_or(storey.height) > level.bottom;
    };
    const auto add = [&](const auto& thing, const Vec2& from, const Vec2& to, const auto* patches) {
        Partition partition{};
        partition.from = from;
        partition.tangent = (to - from).normalized();
        partition.length = (to - from).norm();
        partition.floor = z;
        partition.bottom = z + thing.bottom;
        partition.top = z + thing.top.value_or(storey.height);
        partition.construction = &thing.construction;
        partition.patches = patches;
        partition.opaque = HoldsMetal(plan, thing.construction);
        AddPartition(partition, level);
    };
    for (const auto& wall : storey.walls)
    {
        if (isOnLevel(wall))
        {
            add(wall, ToVec2(wall.from), ToVec2(wall.to), &wall.patches);
        }
    }
    for (const auto& object : storey.objects)
    {
        if (!isOnLevel(object))
        {
            continue;
        }
        Eigen::AlignedBox2d bounds;
        Vec2 last = ToVec2(object.outline.back());
        for (const auto& corner : object.outline)
        {
            add(object, last, ToVec2(corner), decltype(Partition::patches){});
            last = ToVec2(corner);
            bounds.extend(last);
        }
        if (HoldsMetal(plan, object.construction))
        {
            for (const int square : FindSquares(bounds))
            {
                level.squares[square].cages.push_back(static_cast<int>(level.cages.size()));
            }
            level.cages.push_back(
                {&object.outline, z + object.bottom, z + object.top.value_or(storey.height)});
        }
    }
}

void
DiffusionGrid::AddPartition(const Partition& partition, Level& level) const
{
    if (partition.length == 0)
    {
        return;
    }
    Eigen::AlignedBox2d bounds(partition.from);
    bounds.extend(partition.from + partition.tangent * partition.length);
    const double reach = partition.tangent.lpNorm<1>() * m_spacing / 2 + JOIN_DISTANCE;
    for (const int square : FindSquares(bounds))
    {
        if (std::abs(partition.GetOffset(GetPosition(square).array() + m_spacing / 2)) <= reach)
        {
            level.squares[square].partitions.push_back(static_cast<int>(level.partitions.size()));
        }
    }
    level.partitions.push_back(partition);
}

std::vector<int>
DiffusionGrid::FindSquares(const Eigen::AlignedBox2d& box) const
{
    const Eigen::Array2i low =
        (((box.min() - m_origin).array() - 2 * JOIN_DISTANCE) / m_spacing).cast<int>();
    const Eigen::Array2i high =
        (((box.max() - m_origin).array() + 2 * JOIN_DISTANCE) / m_spacing).cast<int>();
    std::vector<int> squares;
    for (int row = low.y(); row <= high.y(); ++row)
    {
        for (int column = low.x(); column <= high.x(); ++column)
        {
            squares.push_back(row * m_size[0] + column);
        }
    }
    return squares;
}

DiffusionGrid::Stencil
DiffusionGrid::Locate(const tracer::Vec3& position) const
{
    const double z = position.z();
    auto level = m_levels.end() - 1;
    while (level != m_levels.begin() && z < level->bottom - tracer::ROUNDING)
    {
        --level;
    }
    const double inside = std::clamp(z, level->bottom, level->top);
    const Eigen::Array2d free = (position.head<2>() - m_origin) / m_spacing;
    const Eigen::Array2d last(m_size[0] - 1, m_size[1] - 1);
    const Eigen::Array2d held = free.max(0).min(last);
    // As for the tracer, a position on a wall belongs to the side towards the middle of the plan.
    const Eigen::Array2d place = held + (last / 2 - held + 1e-3) * 1e-9;
    const Eigen::Array2i low = place.cast<int>();
    const Eigen::Array2f share = (place - low.cast<double>()).cast<float>();

    Stencil stencil{
        static_cast<int>(level - m_levels.begin()),
        low.y() * m_size[0] + low.x(),
        std::abs(z - inside) <= tracer::ROUNDING ? 0 : (z > inside ? 1 : -1),
        {(1 - share.x()) * (1 - share.y()),
         share.x() * (1 - share.y()),
         (1 - share.x()) * share.y(),
         share.x() * share.y()},
        std::sqrt(((free - held) * m_spacing).square().sum() + tracer::Square(z - inside))};
    const Square& square = level->squares[stencil.square];
    if (!square.partitions.empty() || !square.cages.empty())
    {
        const Vec2 point = m_origin.array() + place * m_spacing;
        HideCorners({point.x(), point.y(), z}, stencil);
    }
    return stencil;
}

void
DiffusionGrid::HideCorners(const tracer::Vec3& position, Stencil& stencil) const
{
    constexpr float BEHIND_WALL = 1e-9F;
    constexpr float LEAST_WEIGHT = 1e-4F;
    const Level& level = m_levels[stencil.level];
    const Square& square = level.squares[stencil.square];
    const Vec2 point = position.head<2>();
    for (const int index : square.cages)
    {
        const Cage& cage = level.cages[index];
        if (position.z() >= cage.bottom && position.z() < cage.top &&
            tracer::Covers(*cage.outline, point))
        {
            stencil.weights = {};
            return;
        }
    }
    const double z = std::clamp(position.z(), level.bottom, level.top);
    const Vec2 low = GetPosition(stencil.square);
    float sum = 0;
    for (int corner = 0; corner < 4; ++corner)
    {
        const Vec2 node = low + Vec2(corner % 2 == 1 ? m_spacing : 0, corner > 1 ? m_spacing : 0);
        float passes = 1;
        for (const int index : square.partitions)
        {
            const Partition& partition = level.partitions[index];
            const auto along = partition.Cross(point, node);
            if (const auto* met = along ? partition.GetConstruction(*along, z) : nullptr)
            {
                const bool opaque = partition.opaque && met == partition.construction;
                passes = std::min(passes, opaque ? 0 : BEHIND_WALL);
            }
        }
        stencil.weights[corner] = (stencil.weights[corner] + LEAST_WEIGHT) * passes;
        sum += stencil.weights[corner];
    }
    for (float& weight : stencil.weights)
    {
        weight *= sum > 0 ? 1 / sum : 0;
    }
}

} // namespace ns3::indoorchannel
