// SPDX-License-Identifier: GPL-2.0-only

#include "point-pairs.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace ns3::indoorchannel
{

namespace
{

constexpr std::size_t NONE = std::numeric_limits<std::size_t>::max();

/// How far, in steps, a point may lie from its place: measured coordinates are rounded.
constexpr double SLACK = 0.2;

double
Dot(const Vector& a, const Vector& b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// \return the grid's step: the median of some points' offsets to their nearest neighbour
std::optional<Vector>
FindStep(const std::vector<Vector>& points, FadingArea::Direction direction)
{
    const auto shorter = [](const Vector& a, const Vector& b) { return Dot(a, a) < Dot(b, b); };
    std::vector<Vector> steps;
    for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / 32)
    {
        std::optional<Vector> nearest;
        for (const Vector& point : points)
        {
            const Vector offset = point - points[i];
            const double level = std::hypot(offset.x, offset.y);
            const double rise = std::abs(offset.z);
            const bool aligned =
                direction == FadingArea::VERTICAL ? level < rise / 20 : rise < level / 20;
            if (aligned && (!nearest || shorter(offset, *nearest)))
            {
                nearest = offset;
            }
        }
        if (nearest)
        {
            steps.push_back(*nearest);
        }
    }
    if (steps.empty())
    {
        return std::nullopt;
    }
    std::stable_sort(steps.begin(), steps.end(), shorter);
    return steps[steps.size() / 2];
}

/// \return for each point the one a step further on, or NONE
std::vector<std::size_t>
FindSuccessors(const std::vector<Vector>& points, Vector step)
{
    // The first antenna is the lower or the western one, whatever the order of the points.
    if (Dot(step, Vector(1, 0.7, 10)) < 0)
    {
        step = Vector() - step;
    }
    // Sorted along an oblique axis, on which few points coincide, neighbours are quick to find.
    const Vector axis(0.48, 0.6, 0.64);
    std::vector<std::pair<double, std::size_t>> sorted;
    for (std::size_t i = 0; i < points.size(); ++i)
    {
        sorted.emplace_back(Dot(points[i], axis), i);
    }
    std::sort(sorted.begin(), sorted.end());

    const double slack = SLACK * step.GetLength();
    std::vector<std::size_t> successors(points.size(), NONE);
    for (std::size_t i = 0; i < points.size(); ++i)
    {
        const Vector place = points[i] + step;
        const double along = Dot(place, axis);
        auto next = std::lower_bound(sorted.begin(), sorted.end(), std::pair(along - slack, NONE));
        for (; next != sorted.end() && next->first < along + slack; ++next)
        {
            if (CalculateDistance(points[next->second], place) < slack)
            {
                successors[i] = next->second;
                break;
            }
        }
    }
    return successors;
}

} // namespace

std::vector<PointPairs>
FindPairs(const std::vector<Vector>& points, FadingArea::Direction direction, double maxSpacing)
{
    const auto step = FindStep(points, direction);
    if (!step)
    {
        return {};
    }
    std::vector<Vector> steps{*step};
    if (direction == FadingArea::HORIZONTAL)
    {
        steps.emplace_back(-step->y, step->x, 0);
        // Rounding decides which of the grid's two axes was found, so put them in a fixed order.
        if (std::abs(step->x) < std::abs(step->y))
        {
            std::swap(steps[0], steps[1]);
        }
    }

    const auto maxSteps = static_cast<std::size_t>(
        std::clamp(maxSpacing / step->GetLength() + 0.5, 0.0, static_cast<double>(points.size())));
    std::vector<PointPairs> lags(maxSteps);
    for (const Vector& along : steps)
    {
        const auto successors = FindSuccessors(points, along);
        for (std::size_t i = 0; i < points.size(); ++i)
        {
            std::size_t j = successors[i];
            for (std::size_t lag = 0; lag < maxSteps && j != NONE; ++lag, j = successors[j])
            {
                lags[lag].indices.emplace_back(i, j);
                lags[lag].spacing += CalculateDistance(points[i], points[j]);
            }
        }
    }
    while (!lags.empty() && lags.back().indices.size() < 10)
    {
        lags.pop_back();
    }
    for (PointPairs& lag : lags)
    {
        lag.spacing /= lag.indices.size();
    }
    return lags;
}

} // namespace ns3::indoorchannel
