// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse-field.h"

#include "../support/text-file.h"
#include "../support/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{
namespace
{

constexpr double COARSEST_SOUND_SPACING = 4; // m; about a room
constexpr double FACADE_SIZE = 1.25; // m; beyond this, power that left the grid falls as 1 / d^2
constexpr std::size_t MOST_CORNER_BYTES = 4U << 20U;

uint64_t
Identify(const DiffusionGrid::Stencil& stencil)
{
    return static_cast<uint64_t>(stencil.level * 3 + stencil.side + 1) << 32U |
           static_cast<uint64_t>(stencil.square);
}

float
Weigh(const std::array<float, 4>& values, const DiffusionGrid::Stencil& stencil)
{
    const auto& weights = stencil.weights;
    return (values[0] * weights[0] + values[2] * weights[2]) +
           (values[1] * weights[1] + values[3] * weights[3]);
}

} // namespace

DiffuseField::DiffuseField(std::shared_ptr<const FloorPlan> plan,
                           double wallScattering,
                           std::size_t budget)
    : m_building(std::move(plan)),
      m_grid(m_building.GetPlan()),
      m_wallScattering(wallScattering),
      m_solved(budget - budget / 16),
      m_corners(std::min(budget / 16, MOST_CORNER_BYTES))
{
    if (m_grid.GetSpacing() > COARSEST_SOUND_SPACING)
    {
        PrintWarning("the plan is so wide that the diffuse field's nodes are " +
                     FormatNumber(std::round(m_grid.GetSpacing())) +
                     " m apart, and miss rooms; give each building a plan of its own, or set "
                     "ns3::ScatteringFadingModel::DiffuseField to false");
    }
}

std::size_t
DiffuseField::Solved::GetBytes() const
{
    const auto* level = std::get_if<DiffusionLevel>(&value);
    return level != nullptr ? level->GetBytes()
                            : std::get<DiffusionLevel::Values>(value).size() * sizeof(float);
}

std::shared_ptr<const DiffusionLevel>
DiffuseField::FindLevel(double frequency, int level)
{
    const auto make = [&] {
        const DiffuseSurfaces surfaces(m_building, frequency, m_wallScattering);
        return Solved{DiffusionLevel(m_building.GetPlan(), m_grid, level, surfaces)};
    };
    const auto found = m_solved.Get(MakeKey(frequency, -1, -1, level), make, Keep::LONG);
    return {found, &std::get<DiffusionLevel>(found->value)};
}

std::shared_ptr<const DiffusionLevel::Values>
DiffuseField::FindField(double frequency, int sourceLevel, int node, int level)
{
    const auto found = m_solved.Get(MakeKey(frequency, sourceLevel, node, level), [&] {
        if (level == sourceLevel)
        {
            return Solved{FindLevel(frequency, level)->Spread(node)};
        }
        // What crosses a slab and comes back is left out, so each level is solved once.
        const auto above = FindField(frequency, sourceLevel, node, level + 1);
        return Solved{FindLevel(frequency, level)->SpreadFromAbove(*above)};
    });
    return {found, &std::get<DiffusionLevel::Values>(found->value)};
}

DiffuseField::Corners
DiffuseField::FindCorners(double frequency, const Stencil& upper, const Stencil& lower)
{
    const auto high = FindLevel(frequency, upper.level);
    const auto low = lower.level == upper.level ? high : FindLevel(frequency, lower.level);
    Corners corners{};
    for (int from = 0; from < 4; ++from)
    {
        const int source = m_grid.GetNode(upper.square, from);
        const auto field = FindField(frequency, upper.level, source, lower.level);
        for (int to = 0; to < 4; ++to)
        {
            const int node = m_grid.GetNode(lower.square, to);
            corners.fields[from][to] = (*field)[node] * high->GetWeight(source, upper.side) *
                                       low->GetWeight(node, lower.side);
        }
        corners.upperLifetimes[from] = high->GetLifetime(source);
        corners.lowerLifetimes[from] = low->GetLifetime(m_grid.GetNode(lower.square, from));
    }
    return corners;
}

DiffuseField::Value
DiffuseField::Interpolate(const Link& link,
                          const Corners& corners,
                          const Stencil& upper,
                          const Stencil& lower)
{
    std::array<float, 4> fields{};
    for (int corner = 0; corner < 4; ++corner)
    {
        fields[corner] = Weigh(corners.fields[corner], lower);
    }
    // An isotropic antenna's area is lambda^2 / (4 pi), and it takes one polarisation of the two.
    const double spread = (1 + upper.distance / FACADE_SIZE) * (1 + lower.distance / FACADE_SIZE);
    const double length = (link.upper.position - link.lower.position).norm();
    return {Weigh(fields, upper) * tracer::Square(link.GetWavelength() / spread) / (8 * M_PI),
            (Weigh(corners.upperLifetimes, upper) + Weigh(corners.lowerLifetimes, lower)) / 2,
            std::max(length - upper.distance - lower.distance, 0.0)};
}

DiffuseField::Value
DiffuseField::Get(const Link& link)
{
    if (m_grid.GetLevels().empty())
    {
        return {};
    }
    const Stencil upper = m_grid.Locate(link.upper.position);
    const Stencil lower = m_grid.Locate(link.lower.position);
    return Interpolate(link, FindCorners(link.frequency, upper, lower), upper, lower);
}

DiffuseField::Value
DiffuseField::GetQuickly(const Link& link)
{
    if (m_grid.GetLevels().empty())
    {
        return {};
    }
    const Stencil upper = m_grid.Locate(link.upper.position);
    const Stencil lower = m_grid.Locate(link.lower.position);
    const Corners& corners = m_corners.Get(
        MakeKey(link.frequency, Identify(upper), Identify(lower)),
        [&](Corners& missing) { missing = FindCorners(link.frequency, upper, lower); });
    return Interpolate(link, corners, upper, lower);
}

} // namespace ns3::indoorchannel
