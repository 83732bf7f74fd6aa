// SPDX-License-Identifier: GPL-2.0-only

#include "ridges.h"

#include <algorithm>
#include <optional>

namespace ns3::tracer
{
namespace
{

constexpr double MOST_TAPER = 0.1;        // rad between two faces that count as parallel
constexpr std::size_t MOST_CORNERS = 256; // every two sides are compared

/// A side of an outline, with the object to its left.
struct Side
{
    Vec2 from;
    Vec2 to;
    Vec2 tangent;
};

Vec3
Lift(const Vec2& point, double z = 0)
{
    return {point.x(), point.y(), z};
}

/// Faces closer than JOIN_DISTANCE are joined into a sheet, which has edges of its own.
bool
IsNarrow(double width)
{
    return width > JOIN_DISTANCE + ROUNDING && width <= Ridge::WIDEST + ROUNDING;
}

/// \return the sides counter-clockwise, with those that continue each other as one
std::vector<Side>
GetSides(const FloorPlan::Polygon& outline)
{
    std::vector<Side> sides;
    double twiceArea = 0;
    for (std::size_t i = 0; i < outline.size(); ++i)
    {
        const Vec2 from = ToVec2(outline[i]);
        const Vec2 to = ToVec2(outline[(i + 1) % outline.size()]);
        twiceArea += Cross(from - ToVec2(outline[0]), to - from);
        if ((to - from).norm() <= ROUNDING)
        {
            continue;
        }
        const Vec2 tangent = (to - from).normalized();
        if (!sides.empty() && (sides.back().tangent - tangent).norm() < 1e-9)
        {
            sides.back().to = to;
        }
        else
        {
            sides.push_back({from, to, tangent});
        }
    }
    if (sides.size() > 1 && (sides.back().tangent - sides.front().tangent).norm() < 1e-9)
    {
        sides.front().from = sides.back().from;
        sides.pop_back();
    }
    if (twiceArea < 0)
    {
        std::reverse(sides.begin(), sides.end());
        for (Side& side : sides)
        {
            side = {side.to, side.from, -side.tangent};
        }
    }
    return sides;
}

/// \return the stretch where two sides stand back to back, as a top at z = 0
std::optional<Ridge>
FindTop(const Side& a, const Side& b, SurfaceId surface)
{
    if ((a.tangent + b.tangent).norm() > MOST_TAPER)
    {
        return std::nullopt;
    }
    const double first = a.tangent.dot(b.to - a.from);
    const double last = a.tangent.dot(b.from - a.from);
    const double start = std::max(first, 0.0);
    const double end = std::min(last, a.tangent.dot(a.to - a.from));
    if (end - start < JOIN_DISTANCE)
    {
        return std::nullopt;
    }
    const auto getWidth = [&](double along) {
        return Cross(a.tangent, b.to + (b.from - b.to) * (along - first) / (last - first) - a.from);
    };
    const double width = std::max(getWidth(start), getWidth(end));
    if (!IsNarrow(width))
    {
        return std::nullopt;
    }
    Ridge ridge{};
    ridge.corner = Lift(a.from + start * a.tangent);
    ridge.along = Lift(a.tangent);
    ridge.across = Lift(Left(a.tangent));
    ridge.outward = Vec3::UnitZ();
    ridge.length = end - start;
    ridge.width = width;
    ridge.surface = surface;
    return ridge;
}

} // namespace

std::vector<Ridge>
FindRidges(const FloorPlan::Polygon& outline, double bottom, double top, SurfaceId surface)
{
    std::vector<Ridge> ridges;
    const std::vector<Side> sides = GetSides(outline);
    for (std::size_t i = 0; i < sides.size() && sides.size() <= MOST_CORNERS; ++i)
    {
        const Side& side = sides[i];
        const Side& before = sides[(i + sides.size() - 1) % sides.size()];
        const Side& after = sides[(i + 1) % sides.size()];
        const double width = (side.to - side.from).norm();
        if (IsNarrow(width) && Cross(before.tangent, side.tangent) > 0 &&
            Cross(side.tangent, after.tangent) > 0)
        {
            Ridge upright{};
            upright.corner = Lift(side.from, bottom);
            upright.along = Vec3::UnitZ();
            upright.across = Lift(side.tangent);
            upright.outward = Lift(-Left(side.tangent));
            upright.length = top - bottom;
            upright.width = width;
            upright.surface = surface;
            ridges.push_back(upright);
        }
        for (std::size_t j = 0; j < i; ++j)
        {
            if (auto ridge = FindTop(side, sides[j], surface))
            {
                ridge->corner.z() = top;
                ridges.push_back(*ridge);
                ridge->corner.z() = bottom;
                ridge->outward = -ridge->outward;
                ridges.push_back(*ridge);
            }
        }
    }
    return ridges;
}

} // namespace ns3::tracer
